import type { JoinOptions } from "../../../shared/protocol/joining.ts";

/** Who asks for a place in a room. Only matchmaking writes these, from options that it has checked. */
export interface JoinRequest extends Pick<JoinOptions, "name" | "color" | "spectate"> {
  address: string;
}
