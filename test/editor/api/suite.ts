// Runs inside the editor's extension host, against the `vscode` API. scripts/test-editor.mjs starts it.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { commands, extensions, languages, Position, Range, window, workspace, WorkspaceEdit } from 'vscode';
import { braced, fourBars, triangleWithArm } from '../../server/sketches';

/** Tries `check` until it no longer throws. */
async function eventually(check) {
  for (let tries = 1800; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(100);
    }
  }
}

async function open(content) {
  const document = await workspace.openTextDocument({ language: 'gcs', content });
  await window.showTextDocument(document);
  return document;
}

function append(document, text) {
  const edit = new WorkspaceEdit();
  edit.insert(document.uri, new Position(document.lineCount, 0), text);
  return workspace.applyEdit(edit);
}

function hasCodes({ uri }, expected) {
  const codes = () => [...new Set(languages.getDiagnostics(uri).map(({ code }) => code.value))];
  return eventually(() => assert.deepEqual(codes(), expected));
}

const tests = {
  async 'a redundant bar is reported, and its quick fix removes it'() {
    const document = await open(braced);
    await append(document, 'distance(B, D) = 5\n');
    await hasCodes(document, ['redundant']);
    const fixes = await commands.executeCommand(
      'vscode.executeCodeActionProvider',
      document.uri,
      new Range(9, 0, 9, 0),
    );
    await workspace.applyEdit(fixes.find(({ title }) => /^Remove this/.test(title)).edit);
    assert.equal(document.getText(), braced);
    await hasCodes(document, []);
  },

  async 'a hover and the lenses describe a flexible sketch'() {
    const document = await open(triangleWithArm);
    await hasCodes(document, ['under-constrained']);
    await eventually(async () => {
      const [hover] = await commands.executeCommand('vscode.executeHoverProvider', document.uri, new Position(3, 6));
      assert.match(hover.contents[0].value, /1 relative to the largest rigid part/);
    });
    const lenses = await commands.executeCommand('vscode.executeCodeLensProvider', document.uri);
    assert.equal(lenses[0].command.title, 'Flexible · 1 freedom · 2 rigid parts');
  },

  async 'a command from the palette works on the active sketch'() {
    const document = await open(fourBars);
    await hasCodes(document, ['under-constrained']);
    await commands.executeCommand('gcs.complete');
    await hasCodes(document, []);
  },

  async 'the preview has opened by itself, and once closed it stays closed'() {
    const previews = () =>
      window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(({ label }) => label.startsWith('Preview')));
    await eventually(() => assert.equal(previews().length, 1));
    await window.tabGroups.close(previews());
    await hasCodes(await open(fourBars), ['under-constrained']);
    assert.deepEqual(previews(), []);
  },

  async 'without a preview, an explanation and the plan share a page beside the sketch'() {
    const document = await open(`${braced}distance(B, D) = 5\n`);
    await hasCodes(document, ['redundant']);
    await commands.executeCommand('gcs.explain', { uri: document.uri.toString(), line: 9 });
    const beside = () => window.tabGroups.all.at(-1).tabs.map(({ label }) => label);
    await eventually(() => assert.deepEqual(beside(), ['Explanation']));
    await commands.executeCommand('gcs.showPlan');
    await eventually(() => assert.deepEqual(beside(), ['Construction Plan']));
    await window.tabGroups.close(window.tabGroups.all.at(-1));
  },

  async 'comments toggle'() {
    const document = await open('point A');
    await eventually(async () => {
      await commands.executeCommand('editor.action.addCommentLine');
      assert.match(document.getText(), /^(\/\/ )+point A$/);
    });
  },

  async 'open sketches are still analysed after a restart'() {
    const document = await open(fourBars);
    await hasCodes(document, ['under-constrained']);
    await commands.executeCommand('gcs.restartServer');
    await append(document, 'distance(A, C) = 5\ndistance(B, D) = 7\n');
    await hasCodes(document, ['conflict']);
  },

  async 'every command in the manifest exists'() {
    const extension = extensions.getExtension('gcs.gcs');
    await extension.activate();
    const registered = await commands.getCommands();
    const missing = extension.packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command));
    assert.deepEqual(missing, []);
  },
};

export async function run() {
  const failures = [];
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      console.log(`ok: ${name}`);
    } catch (error) {
      failures.push(`${name}: ${error.stack}`);
    }
  }
  console.log(`${Object.keys(tests).length - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}
