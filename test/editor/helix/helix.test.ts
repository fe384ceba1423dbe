// Runs the set-up lines of docs/editors.md in a real Helix. It has no headless mode, so tmux is its terminal.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { braced } from '../../server/sketches';
import { homeWith, setUpLines } from '../terminal';

test('Helix shows a warning and a hover, and applies a quick fix', async () => {
  const home = await homeWith({
    '.config/helix/languages.toml': setUpLines('toml'),
    'braced.gcs': `${braced}distance(B, D) = 5\n`,
  });
  const socket = ['-S', join(home.cwd, 'tmux')];
  const tmux = (...args) => execFileSync('tmux', [...socket, ...args], home);
  const press = (...keys) => tmux('send-keys', ...keys);
  const screen = () => expect.poll(() => tmux('capture-pane', '-p'));

  tmux('new-session', '-d', '-x', '110', '-y', '30', 'hx', 'braced.gcs:10');
  onTestFinished(() => void spawnSync('tmux', [...socket, 'kill-server']));
  await screen().toContain('Redundant: this follows from lines 5 to 9.');

  press('Space', 'k');
  await screen().toContain('Removes no freedom');
  press('Escape');
  await screen().not.toContain('Removes no freedom');

  press('Space', 'a');
  await screen().toContain('Remove this constraint');
  press('Enter');
  await screen().not.toContain('distance(B, D)');
  press(':write', 'Enter');
  await expect.poll(() => readFileSync(join(home.cwd, 'braced.gcs'), 'utf8')).toBe(braced);
});
