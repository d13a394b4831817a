declare module 'seek-bzip' {
  interface Input {
    readByte(): number;
    read(buffer: Buffer, offset: number, length: number): number;
  }
  export default class Bunzip {
    constructor(input: Input, output: { writeByte(byte: number): void });
    /** Reads the next block; false at the end of the stream, where its checksum follows. */
    _init_block(): boolean;
    /** Writes that block out. */
    _read_bunzip(): void;
    reader: { read(bits: number): number };
    streamCRC: number;
  }
}
