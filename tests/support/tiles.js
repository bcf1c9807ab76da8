// A tile server on loopback, with synthetic terrain and plain streets.
import { createServer } from "node:http";
import { crc32, deflateSync } from "node:zlib";

const SIDE = 256;

function png(pixel) {
  const chunk = (kind, content) => {
    const body = Buffer.concat([Buffer.from(kind), content]);
    const [length, sum] = [content.length, crc32(body)].map((number) =>
      Buffer.from(number.toString(16).padStart(8, "0"), "hex"),
    );
    return Buffer.concat([length, body, sum]);
  };
  const rows = Array.from({ length: SIDE }, (_, y) => [
    0,
    ...Array.from({ length: SIDE }, (_, x) => pixel(x, y)).flat(),
  ]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.from([0, 0, 1, 0, 0, 0, 1, 0, 8, 2, 0, 0, 0])),
    chunk("IDAT", deflateSync(Buffer.from(rows.flat()))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

/** The latitude and the longitude at a tile's column and row, which may have fractions. */
export function placeOf(zoom, column, row) {
  const latDeg = (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / 2 ** zoom))) * 180) / Math.PI;
  return [latDeg, (360 * column) / 2 ** zoom - 180];
}

/**
 * `heightM` gives the ground at a latitude and a longitude. The server's `answer` may be replaced: it
 * gets a request's number, and returns a status or a promise of one.
 */
export async function serveTiles(heightM) {
  const tiles = { requests: [], answer: () => 200 };
  const server = createServer(async (request, response) => {
    const status = await tiles.answer(tiles.requests.push(request.url));
    const [kind, zoom, column, row] = request.url.slice(1, -".png".length).split("/");
    const terrain = (x, y) => {
      const level = Math.round(
        256 * (32768 + heightM(...placeOf(zoom, +column + (x + 0.5) / SIDE, +row + (y + 0.5) / SIDE))),
      );
      return [level >> 16, (level >> 8) & 255, level & 255];
    };
    const streets = (x, y) => (x % 64 < 3 || y % 64 < 3 ? [255, 255, 255] : [214, 226, 200]);
    response.writeHead(status, { "access-control-allow-origin": "*", "cache-control": "no-store" });
    response.end(status === 200 ? png(kind === "terrain" ? terrain : streets) : "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return Object.assign(tiles, {
    origin,
    address: (kind) => `${origin}/${kind}/{z}/{x}/{y}.png`,
    close: () => server.close().closeAllConnections(),
  });
}
