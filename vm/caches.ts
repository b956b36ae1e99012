/** What an instruction remembers between runs. It belongs to one interpreter, and never changes a result. */
export abstract class InstructionCache {
  /** The same, with nothing remembered. */
  abstract blank(): InstructionCache;
}
