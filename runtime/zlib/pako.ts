/** The parts of pako that are used. The builds for Node put `runtime/node/pako.ts` in this file's place. */
import {
  GZheader,
  ZStream,
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_FINISH,
  Z_FULL_FLUSH,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  zlibDeflate,
  zlibDeflateInit2,
  zlibDeflateSetDictionary,
  zlibDeflateSetHeader,
  zlibInflate,
  zlibInflateGetHeader,
  zlibInflateInit2,
  zlibInflateSetDictionary,
} from 'pako';

const PARTS = {
  GZheader,
  ZStream,
  Z_BUF_ERROR,
  Z_DATA_ERROR,
  Z_FINISH,
  Z_FULL_FLUSH,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_STREAM_END,
  Z_SYNC_FLUSH,
  zlibDeflate,
  zlibDeflateInit2,
  zlibDeflateSetDictionary,
  zlibDeflateSetHeader,
  zlibInflate,
  zlibInflateGetHeader,
  zlibInflateInit2,
  zlibInflateSetDictionary,
};

export function pako(): typeof PARTS {
  return PARTS;
}
