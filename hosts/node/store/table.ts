// classic-level reads LevelDB's tables without their checksums, and a damaged block can abort the process.
// A table is blocks and then a footer. The footer locates two index blocks, which locate all the others.
const FOOTER_BYTES = 48;
const UNCOMPRESSED = 0;

const CRC32C = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x82f63b78 : 0);
  return crc;
});

export function isSoundTable(table: Buffer): boolean {
  try {
    const footer = new Reader(table, table.length - FOOTER_BYTES);
    for (const index of [footer.place(), footer.place()]) {
      if (!isSoundBlock(table, index)) return false;
      // Only another tool would have compressed it.
      if (table[index.end] !== UNCOMPRESSED) continue;
      for (const block of placesIn(table, index)) if (!isSoundBlock(table, block)) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

interface Place {
  readonly start: number;
  readonly end: number;
}

/** A block is followed by its kind of compression, and by a masked checksum of both. */
function isSoundBlock(table: Buffer, { start, end }: Place): boolean {
  const stored = table.readUInt32LE(end + 1);
  let crc = -1;
  for (let i = start; i <= end; i++) crc = CRC32C[(crc ^ table[i]) & 0xff] ^ (crc >>> 8);
  return (((~crc >>> 15) | (~crc << 17)) + 0xa282ead8) >>> 0 === stored;
}

/** An entry is three lengths, the new part of its key, and a place. After the entries come some offsets, and their count. */
function* placesIn(table: Buffer, { start, end }: Place): Generator<Place> {
  const entriesEnd = end - 4 * (table.readUInt32LE(end - 4) + 1);
  for (const reader = new Reader(table, start); reader.offset < entriesEnd;) {
    const [, keyBytes] = [reader.varint(), reader.varint(), reader.varint()];
    reader.offset += keyBytes;
    yield reader.place();
  }
}

/** Throws a `RangeError` outside the table. */
class Reader {
  constructor(
    private readonly table: Buffer,
    public offset: number,
  ) {}

  varint(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.table.readUInt8(this.offset++);
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  place(): Place {
    const start = this.varint();
    return { start, end: start + this.varint() };
  }
}
