import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createWebServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { buffer, text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, tclvm } from '../../support/shell.js';

function start(script) {
  const child = spawn(process.execPath, [CLI, '-e', script], { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => child.kill());
  return child;
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return server.address().port;
}

const ECHO_SERVER = `
  proc echo channel {
    fconfigure $channel -blocking 0 -translation binary -buffering none
    fileevent $channel readable [info coroutine]
    while {![eof $channel]} {
      yield
      puts -nonewline $channel [read $channel]
    }
    close $channel
  }
  proc accept {channel address port} {coroutine client$channel echo $channel}
  puts [lindex [fconfigure [socket -server accept -myaddr 127.0.0.1 0] -sockname] 2]
  vwait forever`;

test('a coroutine for each of 200 clients echoes every byte', async () => {
  const port = Number(await once(start(ECHO_SERVER).stdout, 'data'));
  const clients = Array.from({ length: 200 }, () => connect(port, '127.0.0.1'));
  await Promise.all(clients.map((client) => once(client, 'connect')));
  const intact = clients.map(async (client, index) => {
    // The first sends more than the system's buffers hold before it reads, so that the server's writes must wait.
    const sent = randomBytes(index === 0 ? 16_000_000 : index * 500);
    await new Promise((done) => client.end(sent, done));
    return sent.equals(await buffer(client));
  });
  expect(await Promise.all(intact)).toEqual(clients.map(() => true));
});

test("Tcl's http package fetches a page", async ({ skip }) => {
  if (tclvm(['-e', 'package require http 2']).status !== 0) skip('the http package is not installed');
  const lines = Array.from({ length: 3000 }, (_, index) => `line ${index} \u00e9\n`);
  const server = createWebServer((request, response) => {
    response.setHeader('Content-Type', 'text/plain; charset=utf-8');
    for (const line of lines) response.write(line);
    response.end(request.url);
  });
  const child = start(`
    package require http 2
    set token [http::geturl http://127.0.0.1:${await listen(server)}/page]
    fconfigure stdout -encoding utf-8
    puts -nonewline "[http::ncode $token] [http::data $token]"`);
  expect(await text(child.stdout)).toBe(`200 ${lines.join('')}/page`);
});

test('a reset connection is a catchable error', async () => {
  const server = createServer((socket) => socket.once('data', () => socket.resetAndDestroy()));
  const child = start(`
    set channel [socket 127.0.0.1 ${await listen(server)}]
    fconfigure $channel -buffering line
    puts $channel hello
    puts "[catch {gets $channel}] $errorCode"
    puts "[catch {puts $channel again}] $errorCode"
    close $channel`);
  expect(await text(child.stdout)).toBe('1 POSIX ECONNRESET {connection reset by peer}\n1 POSIX EPIPE {broken pipe}\n');
});
