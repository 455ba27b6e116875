// The digest of RFC 1321, which puzzles ask for. It is no protection against anyone.
import { expectName } from "../../builtins/text/text-of.js";
import { charge } from "../../effort.js";
import { test } from "../../engine/builtin.js";
import type { Part } from "./part.js";

/** Four for each of the four rounds. */
const ROTATIONS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];
const BLOCK_BYTES = 64;

let sines: Int32Array | undefined;

/** With a one bit, zeros, and the length in bits. */
function padded(message: Uint8Array): DataView {
  const bytes = new Uint8Array(Math.ceil((message.length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  bytes.set(message);
  bytes[message.length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setBigUint64(bytes.length - 8, BigInt(message.length * 8), true);
  return view;
}

function digest(message: Uint8Array): string {
  sines ??= Int32Array.from({ length: 64 }, (_, i) => Math.abs(Math.sin(i + 1)) * 2 ** 32);
  const view = padded(message);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let start = 0; start < view.byteLength; start += BLOCK_BYTES) {
    charge(16);
    let [a, b, c, d] = state;
    for (let i = 0; i < 64; i++) {
      const round = i >> 4;
      const mixed =
        round === 0 ? (b & c) | (~b & d) : round === 1 ? (d & b) | (~d & c) : round === 2 ? b ^ c ^ d : c ^ (b | ~d);
      const word = (round === 0 ? i : round === 1 ? 5 * i + 1 : round === 2 ? 3 * i + 5 : 7 * i) % 16;
      const sum = (a + mixed + sines[i] + view.getInt32(start + 4 * word, true)) | 0;
      const rotation = ROTATIONS[4 * round + (i % 4)];
      [a, d, c, b] = [d, c, b, (b + ((sum << rotation) | (sum >>> (32 - rotation)))) | 0];
    }
    state = [state[0] + a, state[1] + b, state[2] + c, state[3] + d].map((word) => word | 0);
  }
  let text = "";
  for (let i = 0; i < 16; i++) text += ((state[i >> 2] >>> (8 * (i % 4))) & 0xff).toString(16).padStart(2, "0");
  return text;
}

export const md5: Part = {
  provides: ["md5"],
  builtins: {
    "$md5/3": test((engine, data, encoding, hash) => {
      const text = expectName(data);
      const bytes =
        encoding === "octet" ? Uint8Array.from(text, (each) => each.charCodeAt(0)) : new TextEncoder().encode(text);
      return engine.unify(hash, digest(bytes));
    }),
  },
  text: String.raw`
md5_hash(Data, Hash, Options) :-
    option(encoding(Encoding), Options, utf8),
    must_be(oneof([utf8, octet]), Encoding),
    ( Data == [] -> Text = '' ; Text = Data ),
    '$md5'(Text, Encoding, Hash).
`,
};
