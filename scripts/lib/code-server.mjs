// code-server is VS Code's own workbench and extension host behind a web page, and it comes from npm alone.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cache, findProgram, run } from './project.mjs';

const VERSION = '4.100.3';

const installation = join(cache, `code-server-${VERSION}`);

const quietSettings = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'git.enabled': false,
};

function npmInstall(cwd, ...args) {
  run('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error', ...args], { cwd });
}

/** Installs it once, outside the checkout. No install script is run, so it needs no compiler. */
export function installCodeServer() {
  if (existsSync(installation)) return;
  console.log(`Installing code-server ${VERSION} in ${installation}. This takes a minute, once.`);
  mkdirSync(cache, { recursive: true });
  const unfinished = mkdtempSync(`${installation}-`);
  try {
    writeFileSync(join(unfinished, 'package.json'), '{ "private": true }');
    // This argon2 comes ready built, unlike the one that code-server brings.
    npmInstall(unfinished, `code-server@${VERSION}`, 'argon2@0.44.0');
    const server = join(unfinished, 'node_modules/code-server');
    rmSync(join(server, 'node_modules/argon2'), { recursive: true, force: true });

    const vscode = join(server, 'lib/vscode');
    npmInstall(vscode, '--omit=dev');
    npmInstall(join(vscode, 'extensions'), '--omit=dev');
    symlinkSync('node_modules', join(vscode, 'node_modules.asar'), 'junction');
    linkRipgrep(join(vscode, 'node_modules/@vscode/ripgrep/bin/rg'));
    renameSync(unfinished, installation);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
}

/** Only searching across files needs ripgrep. */
function linkRipgrep(link) {
  const ripgrep = findProgram('rg');
  if (!ripgrep) return;
  mkdirSync(dirname(link), { recursive: true });
  symlinkSync(ripgrep, link);
}

/**
 * Starts it on a free port of the loopback address. All that it writes goes to the folder `profile`.
 * Resolves to its address and a function that stops it.
 */
export async function startCodeServer({ profile, password, vsix, settings = {}, trusted = true }) {
  installCodeServer();
  const config = join(profile, 'config.yaml');
  mkdirSync(join(profile, 'data/User'), { recursive: true });
  writeFileSync(join(profile, 'data/User/settings.json'), JSON.stringify({ ...quietSettings, ...settings }));
  writeFileSync(config, password ? `auth: password\npassword: "${password}"\n` : 'auth: none\n', { mode: 0o600 });

  const command = [
    join(installation, 'node_modules/code-server/out/node/entry.js'),
    `--config=${config}`,
    `--user-data-dir=${join(profile, 'data')}`,
    `--extensions-dir=${join(profile, 'extensions')}`,
  ];
  const env = environment(profile);
  // What it prints is shown only if it fails: it always complains at length that its native logger is not built.
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

  const flags = [
    '--bind-addr=127.0.0.1:0',
    '--disable-telemetry',
    '--disable-update-check',
    '--disable-getting-started-override',
    '--disable-proxy',
    ...(trusted ? ['--disable-workspace-trust'] : []),
  ];
  // In a process group of its own, so that stopping it also stops the extension hosts that it starts.
  const server = spawn(process.execPath, [...command, ...flags], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  return {
    address: await addressOf(server),
    async stop() {
      process.off('exit', kill);
      kill();
      await exited;
    },
  };
}

function environment(profile) {
  // Each of these would override the address or the password, or hand the work to an editor that is already open.
  const overriding = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;
  const inherited = Object.entries(process.env).filter(([name]) => !overriding.test(name));
  const folders = { XDG_DATA_HOME: profile, XDG_CONFIG_HOME: profile, XDG_CACHE_HOME: profile };
  return { ...Object.fromEntries(inherited), ...folders, EXTENSIONS_GALLERY: '{}' };
}

function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (text) => {
      log = (log + text).slice(-4000);
      const address = /listening on (http:\/\/127\S+)\s/.exec(log)?.[1];
      if (address) resolve(address);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server stopped before it was ready:\n${log}`)));
  });
}

/** The page that shows `folder`. `paths` are start-up options whose values are paths, such as `openFile`. */
export function workbenchUrl(address, folder, paths = {}) {
  const payload = Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${new URL(address).host}${path}`]);
  return `${address}?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`;
}
