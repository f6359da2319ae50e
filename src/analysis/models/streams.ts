// Node's streams and the modules that are built on them, and the web's streams.

import type { Api, Library } from "./api.js";
import { packages } from "./common.js";

const passThrough: Api = { behaviour: "passThrough" };
const streamFrom: Api = { behaviour: "streamFrom" };

export const WEB_STREAMS: Library = {
  "ReadableStream TransformStream": { behaviour: "webStream", members: { from: streamFrom } },
  "TextEncoderStream TextDecoderStream CompressionStream DecompressionStream": passThrough,
  "Blob File": { behaviour: "blob" },
};

const promises: Api = { members: { pipeline: { behaviour: "pipeline" } } };

export const nodeStreams: Library = {
  ...packages("stream readable-stream", {
    members: {
      "Readable Transform Duplex": { behaviour: "nodeStream", members: { "from fromWeb toWeb": streamFrom } },
      PassThrough: passThrough,
      pipeline: { behaviour: "pipelineWithCallback" },
      promises,
    },
  }),
  "stream/promises": promises,
  "stream/web": { members: WEB_STREAMS },
  "stream/consumers": { members: { "text buffer json": { behaviour: "consume" } } },
  ...packages("readline readline/promises", { members: { createInterface: { behaviour: "streamOfLines" } } }),
  zlib: {
    members: {
      "gzip gzipSync deflate deflateSync deflateRaw deflateRawSync brotliCompress brotliCompressSync zstdCompress zstdCompressSync":
        { behaviour: "compress" },
      "gunzip gunzipSync unzip unzipSync inflate inflateSync inflateRaw inflateRawSync brotliDecompress brotliDecompressSync zstdDecompress zstdDecompressSync":
        { behaviour: "decompress" },
      "createGzip createGunzip createUnzip createDeflate createInflate createDeflateRaw createInflateRaw createBrotliCompress createBrotliDecompress createZstdCompress createZstdDecompress":
        passThrough,
    },
  },
};
