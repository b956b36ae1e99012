/** The build gives a script's text to whatever imports it. */
declare module '*.tcl' {
  const source: string;
  export default source;
}
