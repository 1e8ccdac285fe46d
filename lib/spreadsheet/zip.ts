// A zip's sizes are only claims, and a megabyte can unpack to a gigabyte. So a workbook is unpacked here, within an
// allowance, and its reader is given an uncompressed copy.
import { crc32, inflateRawSync } from 'node:zlib';
import { overLimit } from './table';

const MAX_UNPACKED_BYTES = 100 * 1024 * 1024;
const [FILE, DIRECTORY_ENTRY, DIRECTORY_END] = ['PK\x03\x04', 'PK\x01\x02', 'PK\x05\x06'];
const STORED = 0;

const tooLarge = (): Error =>
  overLimit('This workbook unpacks to more than 100 MB. Save the sheet of members by itself, or as CSV.');

function inflate(packed: Buffer, allowance: number): Buffer {
  try {
    return inflateRawSync(packed, { maxOutputLength: allowance + 1 });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge() : error;
  }
}

/** The files whose names match. It throws on a damaged archive. */
export function unzip(archive: Buffer, wanted: RegExp): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  let allowance = MAX_UNPACKED_BYTES;
  const end = archive.lastIndexOf(DIRECTORY_END);
  if (end < 0) throw new Error('The archive has no directory.');

  let entry = archive.readUInt32LE(end + 16);
  while (archive.toString('latin1', entry, entry + 4) === DIRECTORY_ENTRY) {
    const nameEnd = entry + 46 + archive.readUInt16LE(entry + 28);
    const name = archive.toString('utf8', entry + 46, nameEnd).replaceAll('\\', '/');
    if (wanted.test(name)) {
      const header = archive.readUInt32LE(entry + 42);
      const start = header + 30 + archive.readUInt16LE(header + 26) + archive.readUInt16LE(header + 28);
      const packed = archive.subarray(start, start + archive.readUInt32LE(entry + 20));
      const content = archive.readUInt16LE(entry + 10) === STORED ? packed : inflate(packed, allowance);
      allowance -= Math.max(content.length, packed.length);
      if (allowance < 0) throw tooLarge();
      files.set(name, content);
    }
    entry = nameEnd + archive.readUInt16LE(entry + 30) + archive.readUInt16LE(entry + 32);
  }
  return files;
}

/** A record of `length` bytes: its signature, then 32-bit numbers by their offsets. */
function record(signature: string, length: number, numbers: Record<number, number>): Buffer {
  const bytes = Buffer.alloc(length);
  bytes.write(signature, 'latin1');
  for (const [offset, value] of Object.entries(numbers)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

export function zipUncompressed(files: Map<string, Buffer>): Buffer<ArrayBuffer> {
  const body: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of files) {
    const name = Buffer.from(path);
    const [sum, size] = [crc32(content), content.length];
    body.push(record(FILE, 30, { 14: sum, 18: size, 22: size, 26: name.length }), name, content);
    directory.push(record(DIRECTORY_ENTRY, 46, { 16: sum, 20: size, 24: size, 28: name.length, 42: offset }), name);
    offset += 30 + name.length + size;
  }
  const listing = Buffer.concat(directory);
  const counts = files.size * 0x10001;
  return Buffer.concat([...body, listing, record(DIRECTORY_END, 22, { 8: counts, 12: listing.length, 16: offset })]);
}
