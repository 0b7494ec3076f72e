import { useEffect, useRef } from "preact/hooks";
import { fadeOut } from "../navigation/transition.ts";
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
    if (done && screen) void fadeOut(screen).then(() => screen.toggleAttribute("hidden", true));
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
