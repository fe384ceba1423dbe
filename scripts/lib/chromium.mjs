import { chromium } from 'playwright-core';
import { findProgram } from './project.mjs';

/** A headless Chromium that can reach nothing but the loopback address. */
export function launchChromium() {
  const executablePath = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');
  return chromium.launch({
    // Where none is on the PATH, as on macOS, Playwright looks for Chrome in its usual place.
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}
