import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';

const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Starts the browser that CHROMIUM names, or else the first on the PATH. */
export function launchChromium() {
  const directories = process.env.PATH.split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const found = names.flatMap((name) => directories.map((directory) => join(directory, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  if (executablePath === undefined) throw new Error('Install Chromium, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: FLAGS });
}

/** Serves contents by path on a free local port. Gives the server, with its `url`. */
export async function serve(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    if (!Object.hasOwn(files, url)) return response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': `${TYPES[extname(url)]}; charset=utf-8`, ...headers }).end(files[url]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return Object.assign(server, { url: `http://127.0.0.1:${server.address().port}` });
}
