import { createInterpreter } from '../../runtime/interpreter.js';
import { disposeInterpreter } from '../../runtime/interps/lifetime.js';
import { nodeHost } from '../../runtime/node/host.js';
import { type Comparison, liveHeap } from './comparison.js';

/** `serve count` handles that many loopback requests. Each makes and drops one of everything, under a new name. */
export const SERVER = String.raw`
oo::class create Session {
    variable id
    constructor {number} {set id $number}
    method id {} {return $id}
}
proc handle {n} {
    proc handler$n {x} "expr {\$x + $n}"
    namespace eval request$n {variable state open; proc get {} {variable state}; namespace ensemble create}
    set session [Session new $n]
    oo::objdefine $session method only$n {} {my id}
    set ::pending($n) [$session only$n]
    set ::flag$n [after 600000 [list expire $n]]
    trace add variable ::flag$n write [list watch $n]
    dict set ::table $n [eval "handler$n 0; # script $n"]
    interp alias {} alias$n {} handler$n
    regexp "^request-$n\$" [format "request-%d" [alias$n 0]]
    apply [list {} "[list request$n]::get"]
    catch {missing$n}
    set answer [dict get $::table $n]

    after cancel [set ::flag$n]
    unset ::pending($n) ::flag$n
    dict unset ::table $n
    $session destroy
    namespace delete request$n
    rename alias$n {}
    rename handler$n {}
    return $answer
}
proc converse {channel} {
    fileevent $channel readable [info coroutine]
    yield
    set n [gets $channel]
    after idle [info coroutine]
    fileevent $channel readable {}
    yield
    puts $channel [handle $n]
    close $channel
}
proc accept {channel address port} {coroutine client$channel converse $channel}
proc serve {count} {
    set listener [socket -server accept -myaddr 127.0.0.1 0]
    set port [lindex [fconfigure $listener -sockname] 2]
    for {set turn 0} {$turn < $count} {incr turn} {
        set channel [socket 127.0.0.1 $port]
        puts $channel [incr ::served]
        flush $channel
        fileevent $channel readable [list set ::ready $channel]
        vwait ::ready
        if {[gets $channel] != $::served} {error "wrong answer to request $::served"}
        close $channel
    }
    close $listener
    return $::served
}`;

const REQUESTS = 10_000;

export const SERVER_COMPARISONS: Comparison[] = [
  {
    name: `server: heap after ${3 * REQUESTS} requests`,
    unit: 'MB',
    against: `${REQUESTS} requests`,
    measure() {
      const interp = createInterpreter(nodeHost());
      const heapAfter = (requests: number): number => {
        interp.call(['serve', requests]);
        return liveHeap() / 1e6;
      };
      interp.eval(SERVER);
      const reference = heapAfter(REQUESTS);
      const tclvm = heapAfter(2 * REQUESTS);
      disposeInterpreter(interp);
      return { tclvm, reference };
    },
  },
];
