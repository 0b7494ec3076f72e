import type { Music } from "../../../shared/format/music.ts";
import { renderScore, SCORE_RATE } from "./score.ts";

/** Seconds in which a change of volume gets two thirds of the way. */
const FADE = 0.15;
/** Rendering gives way to the page after this many ms. */
const SLICE_MS = 6;

/** Loops one piece of music at a time. */
export class MusicPlayer {
  private readonly output: GainNode;
  private current?: { key: string; volume: number; source?: AudioBufferSourceNode };
  private gain = 0;

  constructor(
    private readonly context: AudioContext,
    private readonly decode: (file: string) => Promise<AudioBuffer | undefined>,
  ) {
    this.output = new GainNode(context, { gain: 0 });
    this.output.connect(context.destination);
  }

  /** Music that is already playing goes on, so that a new level or a retry does not start it again. */
  async play(music: Music | undefined): Promise<void> {
    const key = JSON.stringify(music ?? null);
    if (key === this.current?.key) return;
    this.current?.source?.stop();
    const current: typeof this.current = { key, volume: music?.volume ?? 0 };
    this.current = current;
    const buffer = music && (await (music.file ? this.decode(music.file) : this.synthesize(music)));
    if (!buffer || this.current !== current || this.context.state === "closed") return;
    current.source = new AudioBufferSourceNode(this.context, { buffer, loop: true });
    current.source.connect(this.output);
    current.source.start();
  }

  /** From 0 to 1, on top of the music's own. */
  setVolume(volume: number): void {
    const gain = volume * (this.current?.volume ?? 0);
    if (gain !== this.gain) this.output.gain.setTargetAtTime(gain, this.context.currentTime, FADE);
    this.gain = gain;
  }

  private async synthesize(music: Music): Promise<AudioBuffer> {
    let sliceStart = performance.now();
    const samples = await renderScore(music, async () => {
      if (performance.now() - sliceStart < SLICE_MS) return;
      await new Promise((resolve) => setTimeout(resolve));
      sliceStart = performance.now();
    });
    const buffer = this.context.createBuffer(1, samples.length, SCORE_RATE);
    buffer.copyToChannel(samples, 0);
    return buffer;
  }
}
