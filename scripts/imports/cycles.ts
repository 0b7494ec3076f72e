export interface Import {
  from: string;
  to: string;
}

/** What the two ends of an import count as, in one of the graphs that must have no cycle. */
type Grouping = (link: Import) => [from: string, to: string];

const folderOf = (file: string): string => file.slice(0, file.lastIndexOf("/"));

const byFile: Grouping = ({ from, to }) => [from, to];
const byFolder: Grouping = ({ from, to }) => [folderOf(from), folderOf(to)];
/** The two neighbours, each with all that lies below it, in which the paths part. */
const byBranch: Grouping = ({ from, to }) => {
  const [a, b] = [from.split("/"), to.split("/")];
  const depth = a.findIndex((name, i) => name !== b[i]) + 1;
  return [a.slice(0, depth).join("/"), b.slice(0, depth).join("/")];
};

/** Each cycle is given as the imports that make it. */
export function findCycles(imports: readonly Import[]): Import[][] {
  const cycles = [byFile, byFolder, byBranch].flatMap((grouping) => cyclesOf(imports, grouping));
  return [...new Map(cycles.map((cycle) => [JSON.stringify(cycle), cycle])).values()];
}

function cyclesOf(imports: readonly Import[], grouping: Grouping): Import[][] {
  const graph = new Map<string, Map<string, Import>>();
  for (const link of imports) {
    const [from, to] = grouping(link);
    if (from !== to) graph.set(from, (graph.get(from) ?? new Map()).set(to, link));
  }

  const cycles: Import[][] = [];
  const visited = new Set<string>();
  function visit(node: string, nodes: string[], links: Import[]): void {
    if (nodes.includes(node)) cycles.push(links.slice(nodes.indexOf(node)));
    if (visited.has(node)) return;
    visited.add(node);
    for (const [next, link] of graph.get(node) ?? []) visit(next, [...nodes, node], [...links, link]);
  }
  for (const node of graph.keys()) visit(node, [], []);
  return cycles;
}
