// Just enough of an editor to talk LSP with the server. The benchmark uses it too.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { createProtocolConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const modern = {
  window: { workDoneProgress: true },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } } },
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: ['markdown'] },
      completionItemKind: { valueSet: [] },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [] } },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    signatureHelp: { signatureInformation: { documentationFormat: ['markdown'] } },
  },
};

/** Starts `node ...args` and talks to it over its standard streams. */
export async function spawnServer(args, options) {
  const server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const editor = await connect(server.stdout, server.stdin, options);
  editor.pid = server.pid;
  editor.close = async () => {
    await editor.connection.sendRequest('shutdown');
    const [[status]] = await Promise.all([once(server, 'exit'), editor.connection.sendNotification('exit')]);
    return status;
  };
  return editor;
}

export async function connect(input, output, { capabilities = modern, ownClient = true, answers = {} } = {}) {
  const editor = new Editor(createProtocolConnection(input, output));
  editor.answers = answers;
  const initialization = { processId: null, rootUri: null, capabilities, initializationOptions: { ownClient } };
  editor.capabilities = (await editor.connection.sendRequest('initialize', initialization)).capabilities;
  await editor.connection.sendNotification('initialized', {});
  return editor;
}

class Editor extends EventEmitter {
  #sketches = new Map();
  #notifications = [];
  /** What it answers to the server's requests, by their methods. */
  answers = {};

  constructor(connection) {
    super();
    this.connection = connection;
    const record = (method, params) => {
      this.#notifications.push({ method, params });
      this.emit('heard');
    };
    connection.onNotification(record);
    connection.onUnhandledProgress(({ value }) => record('$/progress', value));
    connection.onRequest((method, params) => {
      record(method, params);
      if (method in this.answers) return this.answers[method];
      if (method !== 'workspace/applyEdit') return null;
      this.apply(params.edit);
      return { applied: true };
    });
    connection.listen();
  }

  /** The parameters of all that the server has sent by that method. */
  heard(method) {
    return this.#notifications.filter((heard) => heard.method === method).map(({ params }) => params);
  }

  async hears(method, wanted = () => true) {
    for (;;) {
      const found = this.heard(method).findLast(wanted);
      if (found) return found;
      await once(this, 'heard');
    }
  }

  open(text, uri = `file:///sketches/${this.#sketches.size}.gcs`) {
    const sketch = new Sketch(this, TextDocument.create(uri, 'gcs', 1, text));
    this.#sketches.set(uri, sketch);
    this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'gcs', version: 1, text },
    });
    return sketch;
  }

  configure(gcs) {
    return this.connection.sendNotification('workspace/didChangeConfiguration', { settings: { gcs } });
  }

  apply({ changes = {}, documentChanges = [] }) {
    for (const [uri, edits] of Object.entries(changes)) this.#sketches.get(uri).edit(edits);
    for (const { textDocument, edits } of documentChanges) {
      const sketch = this.#sketches.get(textDocument.uri);
      if (textDocument.version !== null && sketch.version !== textDocument.version)
        throw new Error('The edit is for another version.');
      sketch.edit(edits);
    }
  }

  run({ command, arguments: args }) {
    return this.connection.sendRequest('workspace/executeCommand', { command, arguments: args });
  }
}

class Sketch {
  constructor(editor, document) {
    this.editor = editor;
    this.document = document;
    this.uri = document.uri;
  }

  get text() {
    return this.document.getText();
  }

  get version() {
    return this.document.version;
  }

  textOf(range) {
    return this.document.getText(range);
  }

  /** The place of the `|` in `excerpt`, or else its start, where the excerpt first stands in the text. */
  at(excerpt) {
    const start = this.text.indexOf(excerpt.replace('|', ''));
    if (start < 0) throw new Error(`"${excerpt}" is not in the sketch.`);
    return this.document.positionAt(start + Math.max(excerpt.indexOf('|'), 0));
  }

  /** Applies edits whose ranges all refer to the present text, as one new version. */
  edit(edits) {
    const offset = ({ range }) => this.document.offsetAt(range.start);
    const lastFirst = edits.toSorted((a, b) => offset(a) - offset(b)).reverse();
    const contentChanges = lastFirst.map(({ range, newText }) => ({ range, text: newText }));
    TextDocument.update(this.document, contentChanges, this.version + 1);
    const textDocument = { uri: this.uri, version: this.version };
    this.editor.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges });
  }

  splice(start, length, newText) {
    const range = { start: this.document.positionAt(start), end: this.document.positionAt(start + length) };
    this.edit([{ range, newText }]);
  }

  replace(excerpt, newText) {
    this.splice(this.document.offsetAt(this.at(excerpt)), excerpt.length, newText);
  }

  append(newText) {
    this.splice(this.text.length, 0, newText);
  }

  close() {
    return this.editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  #aboutPresentText = ({ uri, version }) => uri === this.uri && version === this.version;

  async diagnostics() {
    return (await this.editor.hears('textDocument/publishDiagnostics', this.#aboutPresentText)).diagnostics;
  }

  analysed() {
    return this.editor.hears('gcs/analysed', this.#aboutPresentText);
  }

  /** Sends `textDocument/<name>`, at the place of `excerpt` if there is one. */
  request(name, excerpt, more) {
    const params = { textDocument: { uri: this.uri }, position: excerpt && this.at(excerpt), ...more };
    return this.editor.connection.sendRequest(`textDocument/${name}`, params);
  }

  run(command) {
    return this.editor.run({ command, arguments: [this.uri] });
  }

  /** The commands of the lenses, each with its line. */
  async lenses() {
    return (await this.request('codeLens')).map(({ range, command }) => ({ line: range.start.line, ...command }));
  }

  /** The quick fixes at `excerpt`. */
  fixes(excerpt) {
    const start = this.at(excerpt);
    return this.request('codeAction', undefined, { range: { start, end: start }, context: { diagnostics: [] } });
  }

  /** Chooses the quick fix whose title matches. */
  async fix(excerpt, title) {
    const offered = await this.fixes(excerpt);
    const chosen = offered.find((fix) => title.test(fix.title));
    if (!chosen) throw new Error(`${title} is not among: ${offered.map((fix) => fix.title).join(' | ')}`);
    if (chosen.edit) this.editor.apply(chosen.edit);
    if (chosen.command) await this.editor.run(chosen.command);
  }
}
