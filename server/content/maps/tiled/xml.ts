import { XMLParser, XMLValidator } from "fast-xml-parser";
import { type MapFile, parseJson, refuse } from "../model/reader.ts";
import { propertiesOf } from "./schema.ts";

interface Element {
  tag: string;
  attributes: Record<string, string>;
  children: Element[];
  text: string;
}
type Fields = Record<string, unknown>;

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: "",
  parseTagValue: false,
  trimValues: false,
  ignorePiTags: true,
  // Entities that a file defines itself could expand without bound, and Tiled writes none.
  processEntities: false,
});

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export const unescapeXml = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[0-9a-f]{1,5}));/gi, (entity, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? entity) : String.fromCodePoint(Number(`0${code}`)),
  );

function elementsOf(nodes: Fields[]): Element[] {
  return nodes.flatMap(({ ":@": attributes = {}, ...node }) => {
    const [[tag, content]] = Object.entries(node);
    if (!Array.isArray(content)) return [];
    const pairs = Object.entries(attributes as Record<string, string>);
    return {
      tag,
      attributes: Object.fromEntries(pairs.map(([name, value]) => [name, unescapeXml(value)])),
      children: elementsOf(content),
      text: unescapeXml(content.map((child) => child["#text"] ?? "").join("")),
    };
  });
}

const all = (parent: Element, tag: string): Element[] => parent.children.filter((child) => child.tag === tag);

function property(element: Element): Fields {
  const { type, value = element.text } = element.attributes;
  if (type === "class") return { ...element.attributes, value: propertiesOf(propertyList(element)) };
  return { ...element.attributes, value: type === "list" ? all(element, "item").map(property) : value };
}

const propertyList = (owner: Element): Fields[] =>
  all(owner, "properties").flatMap((list) => all(list, "property").map(property));

function cellData(element: Element, encoding: string | undefined): string | unknown[] {
  return encoding ? element.text : all(element, "tile").map((tile) => tile.attributes.gid ?? 0);
}

function pointList({ attributes: { points = "" } }: Element): Fields[] {
  return (points.match(/\S+/g) ?? []).map((pair) => pair.split(",")).map(([x, y]) => ({ x, y }));
}

const LAYER_TYPES = new Map([
  ["layer", "tilelayer"],
  ["objectgroup", "objectgroup"],
  ["imagelayer", "imagelayer"],
  ["group", "group"],
]);

/** An element as Tiled's JSON format has it. */
function fieldsOf(element: Element): Fields {
  const fields: Fields = { ...element.attributes, properties: propertyList(element) };
  const lists: Record<string, Fields[]> = {};
  const add = (key: string, value: Fields) => {
    lists[key] ??= [];
    lists[key].push(value);
  };
  for (const child of element.children) {
    const { tag, attributes } = child;
    if (element.tag === "template" || (element.tag === "tile" && tag === "objectgroup")) fields[tag] = fieldsOf(child);
    else if (LAYER_TYPES.has(tag)) add("layers", { ...fieldsOf(child), type: LAYER_TYPES.get(tag) });
    else if (["tileset", "tile", "object"].includes(tag)) add(`${tag}s`, fieldsOf(child));
    else if (["ellipse", "point", "capsule"].includes(tag)) fields[tag] = true;
    else if (tag === "polygon" || tag === "polyline") fields[tag] = pointList(child);
    else if (tag === "text") fields.text = { text: child.text };
    else if (tag === "tileoffset") fields.tileoffset = attributes;
    else if (tag === "animation") fields.animation = all(child, "frame").map((frame) => frame.attributes);
    else if (tag === "image") {
      const { source, width, height, trans } = attributes;
      Object.assign(fields, { image: source, imagewidth: width, imageheight: height, transparentcolor: trans });
    } else if (tag === "data") {
      Object.assign(fields, attributes, { data: cellData(child, attributes.encoding) });
      for (const chunk of all(child, "chunk")) {
        add("chunks", { ...chunk.attributes, data: cellData(chunk, attributes.encoding) });
      }
    }
  }
  return { ...fields, ...lists };
}

/** Other tools that write Tiled's JSON give null for what is not set. */
function withoutNulls(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withoutNulls);
  const set = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(set.map(([key, field]) => [key, key === "data" ? field : withoutNulls(field)]));
}

/** A map, tileset or template in the shape of Tiled's JSON format, whichever format it is in. */
export function parseTiled(file: MapFile, root: "map" | "tileset" | "template"): unknown {
  const xml = file.text.trimStart();
  if (!xml.startsWith("<")) return withoutNulls(parseJson(file));
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    refuse(file, `this is not valid XML: ${verdict.err.msg}`, { line: verdict.err.line, column: verdict.err.col ?? 1 });
  }
  let nodes: Fields[];
  try {
    nodes = parser.parse(xml);
  } catch (error) {
    return refuse(file, `this XML cannot be read: ${(error as Error).message}`);
  }
  const element = elementsOf(nodes).find(({ tag }) => tag === root);
  return element ? fieldsOf(element) : refuse(file, `this is not a Tiled ${root}: it has no <${root}> element`);
}
