import { useEffect, useRef } from "preact/hooks";
import { fadeOut } from "../navigation/transition.ts";
import { Logo } from "../widgets/logo.tsx";
import { Scenery } from "../widgets/scenery.tsx";

interface CurtainProps {
  text: string;
  /** From 0 to 1. */
  progress: number;
  /** Fades the curtain away, to show what is behind it. */
  lifted?: boolean;
}

export function LoadingScreen({ text, progress, lifted }: CurtainProps) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const curtain = element.current;
    if (lifted && curtain) void fadeOut(curtain).then(() => curtain.toggleAttribute("hidden", true));
  }, [lifted]);
  return (
    <div ref={element} class="curtain stack centered" inert={lifted}>
      <Scenery />
      <Logo />
      <progress value={progress} aria-label={text} />
      <p role="status">{text}</p>
    </div>
  );
}
