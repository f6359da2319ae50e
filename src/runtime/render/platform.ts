// The web's own types. A project that loads neither the DOM's types nor Node's must still be able to import
// lintel, and only this form of the directive is kept in declaration files.

/* eslint-disable @typescript-eslint/ban-ts-comment */

/** @ts-ignore */
export type ByteStream = ReadableStream<Uint8Array>;

/** @ts-ignore */
export type Signal = AbortSignal;
