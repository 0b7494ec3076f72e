import { useEffect, useRef } from "preact/hooks";
import { levelProgress } from "../../net/session/level-download.ts";
import { fadeIn, fadeOut } from "../navigation/transition.ts";
import { Logo } from "../widgets/logo.tsx";
import { Scenery } from "../widgets/scenery.tsx";

interface LoadingScreenProps {
  text: string;
  /** From 0 to 1. */
  progress: number;
  /** Fades the loading screen out, to show what is behind it. */
  done?: boolean;
}

export function LoadingScreen({ text, progress, done }: LoadingScreenProps) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const screen = element.current;
    if (!screen) return;
    screen.hidden = false;
    if (!done) return void (screen.style.opacity === "0" && fadeIn(screen));
    let isCurrent = true;
    void fadeOut(screen).then(() => isCurrent && screen.toggleAttribute("hidden", true));
    return () => {
      isCurrent = false;
    };
  }, [done]);
  return (
    <div ref={element} class="loading-screen stack centered" inert={done}>
      <Scenery />
      <Logo />
      <progress value={progress} aria-label={text} />
      <p role="status">{text}</p>
    </div>
  );
}

/** Covers a room until its first frame, and again whenever a level has to be downloaded. */
export function LevelLoadingScreen({ text, drawn }: { text: string; drawn: boolean }) {
  const progress = levelProgress.value;
  return <LoadingScreen text={text} progress={progress ?? 1} done={drawn && progress === undefined} />;
}
