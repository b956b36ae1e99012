/** The texts of `help`. A topic has its names, an equals sign and its forms on one line, and what it says on the next. */

export const TOPICS = String.raw`
+ = + ?value ...?
  The sum. Integers wrap at 64 bits.
- = - value ?value ...?
  The difference, or the negation of a single value.
* = * ?value ...?
  The product.
/ = / value ?value ...?
  The quotient. That of integers is rounded down.
% = % integer integer
  The remainder, with the sign of the divisor.
** = ** ?value ...?
  The power, from right to left.
<<,>> = << integer shift, >> integer shift
  Shifts bits to the left or to the right.
&,|,^,~ = & ?value ...?, | ?value ...?, ^ ?value ...?, ~ integer
  Bitwise and, or, exclusive or, and complement.
!,&&,|| = ! boolean, && a b ?c ...?, || a b ?c ...?
  Logical not, and, or. Every argument is evaluated.
<,<=,>,>=,==,!= = < a b
  Compares as numbers, or as text unless both are numbers.
++,-- = ++ var ?n?, -- var ?n?
  Adds or subtracts n, by default 1, and gives the new value.
eq,ne,lt,le,gt,ge = eq a b
  Compares as text, never as numbers.
eqi,nei,lti,lei,gti,gei = eqi a b
  Compares as text, ignoring case.
eqn,nen = eqn a b n, nen a b n
  Whether the first n characters are equal, or unequal.
cmp = cmp var text start count
  Whether count characters of a variable, from start, equal the text.
is_mod = is_mod n m ?r?
  Whether n % m is r, by default 0.
is_empty = is_empty var
  Whether a variable is missing, an empty string or an array without elements.
funct = funct name ?arg ...?
  Calls a function of expr.
calc = calc arg ?arg ...?
  Evaluates an infix expression. The preprocessor turns plain ones into prefix commands.
. = . string
  The first character.
index = index string i
  The character at i, from 0. Empty if there is none.
mid,mids = mid string start ?count?
  A substring, by default to the end.
setat = setat var string start count
  Stores a substring in a variable.
string,string left = string left string count
  The leading characters. Tcl's subcommands remain.
string replace = string replace string old new
  Replaces every old, unless old and new are both indices.
replacechar = replacechar var old new
  Replaces a character throughout a variable, and gives the count.
concat = concat var ?string ...?
  Appends to a variable. Tcl's command is ::tcl::std::concat.
store,store get,store length,store clear = store ?--? text, store get, store length, store clear
  Builds text in the interpreter's one buffer.
chr = chr code ?offset?
  The character with the code code + offset.
comma = comma number
  Groups the digits of a decimal number by threes.
makestr = makestr count ?char?
  Repeats a character, by default a space.
rset = rset var string width ?pad?
  Aligns text to the right, and stores it in a variable.
strsplit = strsplit string separator
  The pieces between occurrences of the whole separator.
strstr = strstr string needle ?start?
  The position of the needle, or -1.
tohex = tohex int ?width?
  Upper-case hexadecimal, padded with zeros.
escape,unescape = escape string, unescape string
  Writes or reads the sequences \\ \" \n \t and \r.
printf = printf format ?arg ...?
  Writes what format would give, with no newline added.
puts = puts ?channel? string ?-nonewline?
  As in Tcl, and the flag may also come last.
newline = newline ?count?
  Writes newlines.
textcolor = textcolor ?fg? ?bg?
  Sets or resets a terminal's colours: black, white, gray, darkgray, and red, green, yellow, blue, magenta and cyan, each also after "dark".
cls = cls
  Clears a terminal's screen.
readfile = readfile path
  A whole file, as UTF-8 text.
day_of_week = day_of_week year month day
  From 0 for Sunday to 6, in the Gregorian calendar.
const = const name value
  Creates a read-only variable.
unset = unset name ?name ...? ?-const? ?-nocomplain?
  Removes variables; with -const, constants too.
enum = enum members
  Creates constants that count from 0. A member is a name, or a name and its integer.
let = let name value ?name value ...?
  Assigns to several variables at once.
array = array name pairs ?-const?
  Creates an array from keys and values. Tcl's subcommands must be written in full.
array item = array item name key ?default?
  An element, or the default if it is missing.
array foreach,array_foreach = array foreach name keyVar valueVar body
  Runs the body for each element.
type = type name
  What a variable is: scalar, array, struct or undefined.
linkedlist,linkedlist create,linkedlist add,linkedlist count,linkedlist get,linkedlist remove,linkedlist delete = linkedlist create, add h value, count h, get h i, remove h i, delete h
  A sequence, named by a handle.
struct,struct set,struct size,struct fields = struct name {field kind ...}, struct set name.field ?value?, struct size name, struct fields name
  A block of bytes laid out as in C. A kind is a number of bytes of text, int8 to int64, uint8 to uint64, pointer, float or double.
upvar,uplevel = upvar ?level? name, uplevel @N script
  As in Tcl. @N is an absolute level, and a lone name is linked under that name.
loop = loop var start end ?step? body
  Counts from start, and stops before end.
goto_block,goto = goto_block {label {body} ...}, goto label
  Runs the bodies in order. goto continues at a label.
call = call name ?arg ...?
  Invokes the command with exactly that name.
lambda = lambda params body
  Creates a proc with a fresh name, and gives the name.
try = try body catch ?var? handler ?finally script?
  Handles an error. Tcl's on and trap clauses remain.
assert = assert condition ?message?
  An error if the condition is false, unless the macro NDEBUG is defined.
source = source file ?arg ...?
  Preprocesses and runs a file. Any arguments are in argv meanwhile.
return = return -code exit ?value?
  Leaves the file that is being run, from any depth.
info,info encrypted = info encrypted
  Whether the file that is being run is a protected script.
expr,incr,format =
  As in Tcl, except that a leading zero does not mean octal, and that the results of operators and incr wrap at 64 bits.
if,while,for =
  As in Tcl. With option expression off, a condition is a command: while {< $n 3} {++ n}.
append,lappend,foreach,time =
  As in Tcl.
argv,argc =
  Constants. argv is an array with the script's name at 0 and its arguments from 1, and argc is its size.
option = option ?name? ?boolean?
  Reads or sets autoexec (the system shell runs unknown commands), breakpoint (halt and errors enter the debugger), echo (results are printed), escape (typed backslashes are processed) or expression (conditions are expressions, not commands).
halt = halt
  With option breakpoint on, enters the debugger before the next command.
watch,watch add,watch remove,watch clear,watch list,watch on,watch off = watch add name, watch remove name, watch clear, watch list, watch on, watch off
  The variables that the debugger shows.
trace,trace on,trace off = trace on, trace off
  Logs each call of a proc on stderr. Tcl's subcommands remain.
load = load file
  Preprocesses a .tcl or .tcx file and keeps it as the current program. Tcl's command is ::tcl::std::load.
dump = dump
  Prints the current program as preprocessed.
run = run ?file? ?arg ...?
  Runs the current program at global level, after loading any file.
help = help ?topic ...?
  Prints a topic, or the index.
find = find text
  Lists the topics that mention the text.
calldll = calldll library function returnType ?{type value} ...?
  Calls a C function, through the npm package koffi. A type is a numeric kind of a struct, string, void or struct.
is_elevated = is_elevated
  Whether the process has administrator rights.
elevate = elevate
  Starts the program again with administrator rights, unless it has them.
--dialect = --dialect ticol
  Runs scripts in this dialect, and accepts the slash switches.
--expr,/expr = --expr E, /EXPR:E
  Prints the value of an expression.
--preprocess,/echo = --preprocess, /ECHO
  Prints the preprocessed script without running it.
--debug,/debug,/bp = --debug, /DEBUG, /BP
  Starts with option breakpoint on.
--profile,/g = --profile, /G
  Prints the calls and times of each proc at exit.
--compile,/c = --compile, /C
  Writes a protected .tcx script beside the source.
--password = --compile --password
  Makes a protected script need the password in TCLVM_PASSWORD. Without one, it only deters casual reading.
--lock-host,--lock-mac = --compile --lock-host[=NAME] --lock-mac[=ADDR]
  Ties a protected script to a host name or a MAC address.
--no-autoexec,/na = --no-autoexec, /NA
  Skips autoexec.tcl.
--no-preprocess = --no-preprocess
  Turns the preprocessor off, so that comments are as in Tcl.
--ini = --ini FILE
  Reads these settings in place of ticol.ini.
--help,/? = --help, /?
  Prints the usage.
macro,#define,#undefine,#undef,#ifdef,#ifndef,#if,#elif,#else,#endif,#echo,#exec,#exit = #define NAME ?text?, #undefine NAME, #ifdef NAME, #ifndef NAME, #if cond, #elif cond, #else, #endif, #echo text, #exec script, #exit ?status?
  The preprocessor acts on these before any of a file runs. It replaces macros everywhere but in double quotes and after $. Predefined are #__LINE__, #__FILE__, #__DATE__, #__TIME__, #__HOST__ and #__USER__.
quoting hell =
  Double quotes must pair up over the whole file, even in braces: write a lone one as \" or [chr 34]. Quote a pattern such as "dir/*", or it opens a comment. Build commands with list rather than with quotes.
data type ranges =
  Integers run from -9223372036854775808 to 9223372036854775807, and wrap. Reals are doubles, up to about 1.8e308. A leading zero does not mean octal: write 0o17, 0x1F or 0b101.
faq =
  Operators come first: + $n 1. Infix needs expr or calc. There is no not, and, or or xor: use !, && and ||. Positions count from 0. argv is an array. Packages stay standard Tcl.
troubleshooting =
  If a word changes unexpectedly, it may be a macro: see --preprocess. If a line is cut short, a # after a blank has started a comment, so write the level #0 as @0. If a condition fails, check option expression. To step through a script, use /DEBUG and halt.`;
