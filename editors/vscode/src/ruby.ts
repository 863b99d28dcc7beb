import { type ExecFileException, execFile } from "node:child_process";
import { promisify } from "node:util";

const run = promisify(execFile);

const SHELL_PATIENCE_MS = 10_000;

// A shell's startup files may print anything, so the answer stands between two NULs.
const PRINT_ENVIRONMENT = `ruby -rjson -e 'print 0.chr, ENV.to_h.to_json, 0.chr'`;

type Options = { cwd: string; env: NodeJS.ProcessEnv; shell: boolean };

/** The environment that Ruby has in a terminal in this folder, where the user's version manager has chosen it. */
export async function environmentIn(folder: string): Promise<NodeJS.ProcessEnv> {
  const shell = process.env.SHELL;
  if (!shell || process.platform === "win32") return process.env;

  try {
    // Some managers switch only on `cd`.
    const command = `cd . && ${PRINT_ENVIRONMENT}`;
    const asked = run(shell, ["-l", "-i", "-c", command], {
      cwd: folder,
      timeout: SHELL_PATIENCE_MS,
      killSignal: "SIGKILL",
    });
    asked.child.stdin?.end();
    return JSON.parse((await asked).stdout.split("\0")[1] ?? "");
  } catch {
    return process.env;
  }
}

/** Why the server's command does not run, in a sentence or two. It is tried with `--version` in place of `--lsp`. */
export async function obstacleTo(command: string, args: string[], options: Options): Promise<string | undefined> {
  if (!args.includes("--lsp")) return undefined;

  try {
    await run(command, args.with(args.indexOf("--lsp"), "--version"), options);
    return undefined;
  } catch (error) {
    return explain(command, error as ExecFileException);
  }
}

function explain(command: string, { code, stderr, message }: ExecFileException): string {
  const complaint = stderr?.trim() || message;
  if (code === "ENOENT") return `There is no program "${command}". Install it, or set herbLint.command.`;
  if (/command not found: herb-lint|herb-lint is not currently included in the bundle/.test(complaint)) {
    return "The gem is not in the bundle. Add herb-lint to the Gemfile, and run bundle install.";
  }
  return complaint.split("\n")[0] ?? complaint;
}
