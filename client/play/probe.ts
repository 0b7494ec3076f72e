import type { Area } from "../world/level-view.ts";
import type { PhaserRenderer } from "./canvas/phaser-renderer.ts";
import type { LevelScene } from "./level-scene.ts";
import { renderStateOf } from "./objects/visible-sprites.ts";

interface DrawnEntity {
  entity: number;
  name: string;
  seat: number;
  controlled: boolean;
  ghost: boolean;
  /** Its bottom-left corner in the model, and on the canvas in CSS pixels. */
  x: number;
  y: number;
  screenX: number;
  screenY: number;
  animation?: string;
}

/** A read-only account of the last frame, for the editor and browser tests: a canvas cannot be queried. */
export interface Probe {
  level: string;
  renderStates(): DrawnEntity[];
  /** The part of the model on screen. */
  camera(): Area | undefined;
  /** None for a spectator, and until the player has entered the level. */
  ownSeat(): number | undefined;
  /** How many pictures were drawn. */
  pictures(): number;
}

declare global {
  interface Window {
    rompPlay?: Probe;
  }
}

export function probe(scene: LevelScene, renderer: PhaserRenderer): Probe {
  const renderStates = (): DrawnEntity[] => {
    if (!scene.drawn) return [];
    const { instances, transform } = scene.drawn;
    const { density } = transform.screen;
    return instances.flatMap((instance) => {
      const state = renderStateOf(instance);
      if (!state) return [];
      const { entity, preset, seat, controlled, ghost, x, y } = state;
      const [screenX, screenY] = [transform.x(x) / density, transform.y(y) / density];
      return [
        {
          entity,
          name: preset.name,
          seat,
          controlled,
          ghost,
          x,
          y,
          screenX,
          screenY,
          animation: instance.animator.name,
        },
      ];
    });
  };
  return {
    level: scene.view.data.level.id,
    renderStates,
    camera: () => scene.drawn && { ...scene.drawn.transform.area },
    ownSeat: () => scene.view.seat,
    pictures: () => renderer.count,
  };
}
