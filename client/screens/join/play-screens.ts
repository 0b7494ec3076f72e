// The screens that need Colyseus and Phaser, as one download.
import "./no-eval.ts";

export { ReplayScreen } from "../replay/replay-screen.tsx";
export { RoomScreen } from "./room-screen.tsx";
