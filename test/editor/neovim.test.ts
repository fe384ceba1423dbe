// Runs the set-up lines of docs/editors.md in a real Neovim.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { braced } from '../server/sketches';
import { homeWith, setUpLines } from './terminal';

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
  const home = await homeWith({ 'init.lua': setUpLines('lua'), 'session.lua': session, 'braced.gcs': braced });
  const args = ['--headless', '-n', '-u', 'init.lua', '-c', 'luafile session.lua', '-c', 'qall!'];
  const { message, hover } = JSON.parse(execFileSync('nvim', args, home));
  expect(message).toBe('Redundant: this follows from lines 5 to 9.');
  expect(hover).toContain('Removes **no freedom**');
  expect(hover).not.toContain('command:');
});
