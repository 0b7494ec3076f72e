import { computed, signal } from "@preact/signals";
import { IMAGE_FILE } from "../../../shared/editing/assets.ts";
import { assetUrl } from "../../../shared/protocol/api.ts";
import { type Art, type ImageCache, loadArt } from "../../play/art/images.ts";
import { ObjectArt } from "../../play/objects/object-art.ts";

/** All of a game's images. Each is loaded again only when its file changes. */
export class Images {
  /** Undefined until they have loaded once. */
  readonly cache = signal<ImageCache>();
  readonly art = computed(() => new ObjectArt(this.cache.value ?? new Map()));
  private loading = new Map<string, Promise<Art | undefined>>();
  private latest = "";

  constructor(private readonly game: string) {}

  /** `assets` has a text for each path that changes with the file. */
  async update(assets: Record<string, string>): Promise<void> {
    const paths = Object.keys(assets).filter((path) => IMAGE_FILE.test(path));
    const urls = paths.map((path) => assetUrl({ id: this.game, version: assets[path] }, path));
    const wanted = JSON.stringify(urls);
    if (wanted === this.latest) return;
    this.latest = wanted;
    const load = (url: string, index: number) =>
      this.loading.get(url) ?? loadArt(paths[index], url).catch(() => undefined);
    this.loading = new Map(urls.map((url, index) => [url, load(url, index)]));
    const arts = await Promise.all(this.loading.values());
    if (wanted === this.latest)
      this.cache.value = new Map(arts.flatMap((art, index) => (art ? [[paths[index], art]] : [])));
  }
}
