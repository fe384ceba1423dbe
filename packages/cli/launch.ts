#!/usr/bin/env node
// The `gcs` bin. Compiling the command takes longer than checking a small sketch, so this runs it from V8's code cache.
import fs from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'cli.cjs');
const cachePath = join(__dirname, 'cli.cache');

// V8 rejects a cache from another version of itself, but of the source it compares only the length.
const { mtimeMs, ctimeMs, size } = fs.statSync(bundlePath);
const stamp = Buffer.from(`${mtimeMs} ${ctimeMs} ${size} ${process.version} ${process.arch}\n`);

function readCache(): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(cachePath);
    return bytes.subarray(0, stamp.length).equals(stamp) ? bytes.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${cachePath}.${process.pid}`;
  try {
    fs.accessSync(__dirname, fs.constants.W_OK);
    fs.writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]));
    fs.renameSync(draft, cachePath);
  } catch {
    // Where it cannot be written, gcs only starts a little slower.
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

const cachedData = readCache();
const source = `(function (module, require, __dirname) {${fs.readFileSync(bundlePath, 'utf8')}\n})`;
const script = new Script(source, { filename: bundlePath, cachedData });

// A cache holds only the functions that have run, so it is taken at the end of a check.
if ((!cachedData || script.cachedDataRejected) && process.argv[2] === 'check') process.once('exit', writeCache);
script.runInThisContext()({ exports: {} }, require, __dirname);
