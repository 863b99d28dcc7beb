import { commands, type ExtensionContext, languages, type TextDocument, type WorkspaceFolder, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

// By name and not by language, as VS Code has none for ERB. The project's config narrows it.
const TEMPLATES = "**/*.{erb,herb,html,rhtml}";

// Each folder has its own bundle, and so its own server.
const clients = new Map<string, LanguageClient>();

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
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart(): Promise<void> {
  await deactivate();
  workspace.textDocuments.forEach(serve);
}

function serve(document: TextDocument): void {
  const folder = workspace.getWorkspaceFolder(document.uri);
  const isTemplate = languages.match({ scheme: "file", pattern: TEMPLATES }, document) > 0;
  if (!folder || !isTemplate || clients.has(folder.uri.toString())) return;

  const client = clientFor(folder);
  clients.set(folder.uri.toString(), client);
  // The client shows the user why it could not start.
  client.start().catch(() => {});
}

function clientFor(folder: WorkspaceFolder): LanguageClient {
  const [command = "bundle", ...args] = workspace.getConfiguration("herbLint", folder).get<string[]>("command", []);
  // On Windows `bundle` is a batch file.
  const options = { cwd: folder.uri.fsPath, shell: process.platform === "win32" };
  const pattern = { baseUri: folder.uri.toString(), pattern: TEMPLATES };
  return new LanguageClient(
    "herbLint",
    "herb-lint",
    { command, args, options },
    { workspaceFolder: folder, documentSelector: [{ scheme: "file", pattern }] },
  );
}
