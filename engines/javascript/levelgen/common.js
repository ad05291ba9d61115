const NEWEST_VERSION = 1;

export class LevelgenError extends Error {
  name = "LevelgenError";
}

/** The content of one of levelgen's files, given as text or already parsed. */
export function parseFile(content, format, lists, source) {
  let data = content;
  if (typeof content === "string") {
    try {
      data = JSON.parse(content.replace(/^\uFEFF/, ""));
    } catch (error) {
      throw new LevelgenError(`${source} is not JSON in UTF-8: ${error.message}`);
    }
  }
  if (data?.format !== format || !(data.version >= 1)) {
    throw new LevelgenError(`${source} is not a ${format} file`);
  }
  if (data.version > NEWEST_VERSION) {
    throw new LevelgenError(
      `${source} has format version ${data.version}, but this loader reads up to ${NEWEST_VERSION}; ` +
        "update it with `levelgen plugin`",
    );
  }
  for (const list of lists) {
    if (!Array.isArray(data[list])) throw new LevelgenError(`${source} has no list of ${list}`);
  }
  return data;
}

export async function fetchText(url) {
  const response = await fetch(url);
  if (!response.ok) throw new LevelgenError(`cannot read ${url}: status ${response.status}`);
  return response.text();
}

/** One step of a hash that is exact in a double, so that every loader gets the same numbers. */
export function stir(number, byte) {
  return ((number + byte) * 48271) % 2147483647;
}

export function seedNumber(seed) {
  return new TextEncoder().encode(String(seed)).reduce(stir, 1234567);
}
