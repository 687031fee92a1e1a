/** Just enough DER to make what openssl's commands cannot, and to alter what they made. */

export interface Node {
  tag: number;
  /** The children of a constructed node, or the bytes of a primitive one. */
  content: Node[] | Buffer;
}

export const sequence = (...content: Node[]): Node => ({ tag: 0x30, content });
export const set = (...content: Node[]): Node => ({ tag: 0x31, content });
export const tagged = (number: number, ...content: Node[]): Node => ({ tag: 0xa0 + number, content });
export const octets = (content: Buffer): Node => ({ tag: 0x04, content });
export const smallInteger = (value: number): Node => ({ tag: 0x02, content: Buffer.of(value) });

export function oid(dotted: string): Node {
  const [first = 0, second = 0, ...rest] = dotted.split(".").map(Number);
  const bytes = [first * 40 + second, ...rest].flatMap((arc) => {
    const digits = [arc & 0x7f];
    for (let high = arc >> 7; high > 0; high >>= 7) digits.unshift((high & 0x7f) | 0x80);
    return digits;
  });
  return { tag: 0x06, content: Buffer.from(bytes) };
}

export function encode({ tag, content }: Node): Buffer {
  const body = Array.isArray(content) ? Buffer.concat(content.map(encode)) : content;
  const digits: number[] = [];
  for (let rest = body.length; rest > 0; rest >>= 8) digits.unshift(rest & 0xff);
  const length = body.length < 0x80 ? [body.length] : [0x80 + digits.length, ...digits];
  return Buffer.concat([Buffer.of(tag, ...length), body]);
}

export function decode(der: Buffer): Node {
  return at(sequence(...decodeAll(Buffer.from(der))), 0);
}

function decodeAll(der: Buffer): Node[] {
  const nodes: Node[] = [];
  for (let offset = 0; offset < der.length;) {
    const [tag, first] = [der.readUInt8(offset), der.readUInt8(offset + 1)];
    const digits = first < 0x80 ? 0 : first - 0x80;
    const start = offset + 2 + digits;
    offset = start + (digits > 0 ? der.readUIntBE(start - digits, digits) : first);
    const body = der.subarray(start, offset);
    nodes.push({ tag, content: tag & 0x20 ? decodeAll(body) : body });
  }
  return nodes;
}

export function childrenOf({ content }: Node): Node[] {
  if (!Array.isArray(content)) throw new Error("this node is primitive");
  return content;
}

export function bytesOf({ content }: Node): Buffer {
  if (Array.isArray(content)) throw new Error("this node is constructed");
  return content;
}

/** Walks down by position. Negative positions count from the end. */
export function at(node: Node, ...path: number[]): Node {
  return path.reduce((parent, position) => {
    const child = childrenOf(parent).at(position);
    if (!child) throw new Error(`there is no node at ${path.join("/")}`);
    return child;
  }, node);
}

export function descendants(node: Node): Node[] {
  return Array.isArray(node.content) ? node.content.flatMap((child) => [child, ...descendants(child)]) : [];
}
