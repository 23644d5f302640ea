// A link carries a program after its `#`, which a browser sends to no server.

const LONGEST_PROGRAM = 200000; // UTF-16 units
const SWITCHES = ["flow", "firstClass"];

async function linkTo(source) {
  const packed = new Blob([source.text]).stream().pipeThrough(new CompressionStream("deflate"));
  const binary = Array.from(new Uint8Array(await new Response(packed).arrayBuffer()), (byte) => String.fromCharCode(byte)).join("");
  const fields = new URLSearchParams({ language: source.language });
  if (source.language === "mpl") SWITCHES.filter((name) => source[name]).forEach((name) => fields.set(name, "1"));
  fields.set("program", btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", ""));
  return new URL(`#${fields}`, location.href).href;
}

// sourceInLink returns null if the link has no program.
async function sourceInLink(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  if (!fields.has("program")) return null;
  const text = await unpackText(fields.get("program")).catch(() => {
    throw new Error("this link is damaged, or was cut short");
  });
  if (text === null) throw new Error(`this link has a program of over ${count(LONGEST_PROGRAM, "character")}`);
  return { language: fields.get("language") === "mpl" ? "mpl" : "grips", ...Object.fromEntries(SWITCHES.map((name) => [name, fields.has(name)])), text };
}

// unpackText gives null as soon as the text is too long, since a short link can stand for a gigabyte.
async function unpackText(encoded) {
  if (encoded.length > 5 * LONGEST_PROGRAM) return null;
  const bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
  let at = 0;
  // A browser unpacks a whole piece at once, so the pieces are small.
  const pieces = new ReadableStream({ pull: (stream) => (at < bytes.length ? stream.enqueue(bytes.subarray(at, (at += 256))) : stream.close()) });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    text += piece.value;
    if (text.length > LONGEST_PROGRAM) return reader.cancel().then(() => null);
  }
  return text;
}
