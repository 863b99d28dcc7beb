import { commands, type ExtensionContext, languages, type TextDocument, Uri, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { bundleRoot } from "./bundle";
import { environmentIn, obstacleTo } from "./ruby";

// By name and not by language, which another extension may decide. The project's config narrows it.
const TEMPLATES = "**/*.{erb,herb,html,rhtml}";

// Each bundle has its own server, by its folder. One that could not start is not tried again until a restart.
const servers = new Map<string, Promise<LanguageClient | undefined>>();

export function activate(context: ExtensionContext): void {
  context.subscriptions.push(
    commands.registerCommand("herbLint.restart", restart),
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("herbLint") && restart()),
  );
  workspace.textDocuments.forEach(serve);
}

export async function deactivate(): Promise<void> {
  const running = [...servers.values()];
  servers.clear();
  await Promise.allSettled(running.map(async (server) => (await server)?.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  workspace.textDocuments.forEach(serve);
}

function serve(document: TextDocument): void {
  const folder = workspace.getWorkspaceFolder(document.uri);
  const isTemplate = languages.match({ scheme: "file", pattern: TEMPLATES }, document) > 0;
  if (!folder || !isTemplate) return;

  const root = bundleRoot(document.uri.fsPath, folder.uri.fsPath);
  if (!servers.has(root)) servers.set(root, start(root, document.uri));
}

async function start(root: string, document: Uri): Promise<LanguageClient | undefined> {
  const [command = "bundle", ...args] = workspace.getConfiguration("herbLint", document).get<string[]>("command", []);
  // On Windows `bundle` is a batch file.
  const options = { cwd: root, env: await environmentIn(root), shell: process.platform === "win32" };
  const obstacle = await obstacleTo(command, args, options);
  if (obstacle) {
    void offerRestart(`herb-lint cannot start in ${root}. ${obstacle}`);
    return undefined;
  }

  const pattern = { baseUri: Uri.file(root).toString(), pattern: TEMPLATES };
  const client = new LanguageClient(
    "herbLint",
    "herb-lint",
    { command, args, options },
    { workspaceFolder: workspace.getWorkspaceFolder(document), documentSelector: [{ scheme: "file", pattern }] },
  );
  // The client shows the user why it could not start.
  await client.start().catch(() => {});
  return client;
}

async function offerRestart(message: string): Promise<void> {
  if (await window.showErrorMessage(message, "Try again")) await restart();
}
