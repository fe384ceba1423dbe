// Runs the set-up lines of docs/editors.md in a real Neovim.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';
import { braced } from '../server/sketches';

const session = `
local function wait(condition) assert(vim.wait(120000, condition, 20), 'timed out') end
local function ask(method, params) return vim.lsp.buf_request_sync(0, method, params, 120000)[1].result end

vim.cmd('edit braced.gcs')
vim.api.nvim_buf_set_lines(0, -1, -1, false, { 'distance(B, D) = 5' })
wait(function() return #vim.diagnostic.get(0) > 0 end)
local message = vim.diagnostic.get(0)[1].message

local textDocument, position = { uri = vim.uri_from_bufnr(0) }, { line = 9, character = 0 }
local hover = ask('textDocument/hover', { textDocument = textDocument, position = position })
local range = { start = position, ['end'] = position }
local fixes = ask('textDocument/codeAction', { textDocument = textDocument, range = range, context = { diagnostics = {} } })
vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
wait(function() return #vim.diagnostic.get(0) == 0 end)
io.stdout:write(vim.fn.json_encode({ message = message, hover = hover.contents.value }))
`;

test('Neovim shows a warning and a hover, and applies a quick fix', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'gcs-neovim-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  await buildBundles(['cli', 'server'], { outdir: folder });
  const files = {
    gcs: `#!/bin/sh\nexec node "${folder}/gcs.cjs" "$@"\n`,
    'init.lua': /```lua\n([^]*?)```/.exec(readFileSync('docs/editors.md', 'utf8'))[1],
    'session.lua': session,
    'braced.gcs': braced,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { mode: 0o755 });

  const env = { PATH: folder + delimiter + process.env.PATH, HOME: folder };
  const args = ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua', '-c', 'qall!'];
  const { message, hover } = JSON.parse(execFileSync('nvim', args, { cwd: folder, env, encoding: 'utf8' }));
  expect(message).toBe('Redundant: this follows from lines 5 to 9.');
  expect(hover).toContain('Removes **no freedom**');
  expect(hover).not.toContain('command:');
});
