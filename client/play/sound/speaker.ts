import type { Config } from "../../../shared/format/config.ts";
import type { Sound } from "../../../shared/format/presentation.ts";
import { listenToPads } from "../../input/gamepad.ts";
import { fetchAsset } from "../art/images.ts";
import type { Attenuation } from "./attenuation.ts";
import { MusicPlayer } from "./music-player.ts";
import { synthesize } from "./synth.ts";

/** With more at once, a louder sound replaces the quietest. */
const MOST_VOICES = 12;
/** The same sound twice within this many seconds is only louder, so it plays once. */
const REPEAT_SECONDS = 0.04;

interface Voice {
  sound: Sound;
  source: AudioBufferSourceNode;
  gain: number;
  startedAt: number;
}

/** Plays a game's sounds and music until `signal` aborts. In a browser that gives no audio it does nothing. */
export class Speaker {
  private readonly context = globalThis.AudioContext ? new AudioContext() : undefined;
  private readonly limiter = this.context?.createDynamicsCompressor();
  private readonly music = this.context && new MusicPlayer(this.context, (file) => this.decode(file));
  private readonly buffers = new WeakMap<Sound, AudioBuffer>();
  private readonly voices = new Set<Voice>();

  constructor(
    private readonly urlOf: (path: string) => string,
    signal: AbortSignal,
  ) {
    const { context } = this;
    if (!context) return;
    this.limiter?.connect(context.destination);
    // Browsers hold sound back until the user has pressed something.
    const wake = (): void => {
      if (context.state !== "running") context.resume().catch(() => {});
    };
    for (const type of ["keydown", "pointerup", "touchend"]) addEventListener(type, wake, { capture: true, signal });
    listenToPads(wake, signal);
    // Music must not play on from a hidden tab, or a phone in a pocket.
    const followPage = () => (document.hidden ? context.suspend().catch(() => {}) : wake());
    document.addEventListener("visibilitychange", followPage, { signal });
    signal.addEventListener("abort", () => context.close());
  }

  /** Fetches the sounds that are files, and starts the music. The level does not wait for either. */
  async load({ sounds, music }: Pick<Config, "sounds" | "music">): Promise<void> {
    const load = async (sound: Sound): Promise<void> => {
      const buffer = sound.file && (await this.decode(sound.file));
      if (buffer) this.buffers.set(sound, buffer);
    };
    await Promise.all([...Object.values(sounds).map(load), this.music?.play(music)]);
  }

  setMusicVolume(volume: number): void {
    this.music?.setVolume(volume);
  }

  play(sound: Sound, { gain: distanceGain, pan }: Attenuation, volume: number): void {
    const { context, limiter } = this;
    const gain = sound.volume * distanceGain * volume;
    if (context?.state !== "running" || !limiter || gain === 0) return;
    const buffer = this.bufferOf(sound, context);
    if (!buffer || !this.freeVoice(sound, gain, context.currentTime)) return;
    const source = new AudioBufferSourceNode(context, { buffer });
    const voice = { sound, source, gain, startedAt: context.currentTime };
    source.connect(new GainNode(context, { gain })).connect(new StereoPannerNode(context, { pan })).connect(limiter);
    source.onended = () => this.voices.delete(voice);
    source.start();
    this.voices.add(voice);
  }

  private async decode(file: string): Promise<AudioBuffer | undefined> {
    if (!this.context) return;
    try {
      const response = await fetchAsset(this.urlOf(file));
      return await this.context.decodeAudioData(await response.arrayBuffer());
    } catch (error) {
      console.warn(`${file} stays silent: ${error instanceof Error ? error.message : error}.`);
    }
  }

  private bufferOf(sound: Sound, context: AudioContext): AudioBuffer | undefined {
    if (!sound.file && !this.buffers.has(sound)) {
      const samples = synthesize(sound, context.sampleRate);
      const buffer = context.createBuffer(1, samples.length, context.sampleRate);
      buffer.copyToChannel(samples, 0);
      this.buffers.set(sound, buffer);
    }
    return this.buffers.get(sound);
  }

  private freeVoice(sound: Sound, gain: number, now: number): boolean {
    const voices = [...this.voices];
    const duplicate = voices.find((voice) => voice.sound === sound && now - voice.startedAt < REPEAT_SECONDS);
    const replaced =
      duplicate ?? (voices.length >= MOST_VOICES ? voices.sort((a, b) => a.gain - b.gain)[0] : undefined);
    if (!replaced) return true;
    if (replaced.gain >= gain) return false;
    replaced.source.stop();
    return this.voices.delete(replaced);
  }
}
