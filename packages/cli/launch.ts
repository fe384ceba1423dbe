#!/usr/bin/env node
// The `gcs` bin. Compiling the command takes longer than checking a small sketch, so this runs it from V8's code cache.
import fs from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { Script } from 'node:vm';

const cacheFolder = writable(() => __dirname) ?? writable(userCacheFolder);

function writable(folder: () => string): string | undefined {
  try {
    const path = folder();
    fs.accessSync(path, fs.constants.W_OK);
    return path;
  } catch {
    return undefined;
  }
}

/** For an install that the user may not change, as after `sudo npm install --global`. */
function userCacheFolder(): string {
  const path = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'gcs');
  fs.mkdirSync(path, { recursive: true, mode: 0o700 });
  return path;
}

/** Runs one of the bundles beside this file, and gives its exports. */
function load(name: string): unknown {
  const bundlePath = join(__dirname, `${name}.cjs`);
  const cachePath = cacheFolder && join(cacheFolder, `${name}.cache`);
  // V8 rejects a cache from another version of itself, but of the source it compares only the length.
  const { mtimeMs, ctimeMs, size } = fs.statSync(bundlePath);
  const stamp = Buffer.from(`${mtimeMs} ${ctimeMs} ${size} ${process.version} ${process.arch}\n`);

  const cachedData = cachePath ? readCache(cachePath, stamp) : undefined;
  const source = `(function (module, require, __dirname) {${fs.readFileSync(bundlePath, 'utf8')}\n})`;
  const script = new Script(source, { filename: bundlePath, cachedData });
  // A cache holds only the functions that have run, so it is taken at the end of a check.
  if (cachePath && (!cachedData || script.cachedDataRejected) && process.argv[2] === 'check') {
    process.once('exit', () => writeCache(cachePath, stamp, script));
  }

  const module = { exports: {} };
  script.runInThisContext()(module, requireCached, __dirname);
  return module.exports;
}

function requireCached(id: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this stands in for a bundle's `require`.
  return id === './parser.cjs' ? load('parser') : require(id);
}

function readCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(path);
    return bytes.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(path: string, stamp: Buffer, script: Script): void {
  const draft = `${path}.${process.pid}`;
  try {
    fs.writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]));
    fs.renameSync(draft, path);
  } catch {
    // Where it cannot be written, gcs only starts a little slower.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

(load('cli') as typeof import('./main')).main();
