import { Pause, Play, StepBack, StepForward } from "lucide-react";
import { useMemo, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { Button, IconButton } from "../controls/button.tsx";
import { Select } from "../controls/select.tsx";
import { Slider } from "../controls/slider.tsx";
import { Answers } from "./answers.tsx";
import { Counters } from "./counters.tsx";
import { framesOf, phaseOf, phases } from "./frames.ts";
import { MethodSource } from "./method-source.tsx";
import { narrate, phaseName, reasons } from "./narration.ts";
import styles from "./player.module.css";
import { Stage } from "./stage.tsx";
import { StepDetail } from "./step-detail.tsx";
import { usePlayback } from "./use-playback.ts";

const speeds = [0.5, 1, 2, 4, 8].map((speed) => ({ value: speed, label: `${speed}×` }));

export function Player({ recording }: { recording: Recording }): ReactNode {
  const { trace, partitions, signature, cell } = recording;
  const frames = useMemo(() => framesOf(trace, partitions), [trace, partitions]);
  // A counter-example or a throw is best seen whole at first.
  const playback = usePlayback(frames, Boolean(cell.example ?? trace.failure));
  const { now, playing, goTo, toggle } = playback;
  const frame = frames[now];
  const phase = phaseOf(frame);
  const starts = phases.map((each) => frames.findIndex((frame) => phaseOf(frame) === each));
  const position = `Step ${now + 1} of ${frames.length}`;

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, target } = event;
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    if (target instanceof HTMLSelectElement || (key === " " && target instanceof HTMLButtonElement))
      return;
    const destinations: Record<string, number> = {
      ArrowRight: shiftKey ? (starts.find((start) => start > now) ?? Infinity) : now + 1,
      ArrowLeft: shiftKey ? (starts.findLast((start) => start >= 0 && start < now) ?? 0) : now - 1,
      Home: 0,
      End: Infinity,
    };
    if (key === " ") toggle();
    else if (key in destinations) goTo(destinations[key]);
    else return;
    event.preventDefault();
  }

  const pace = { "--pace": `${Math.min(450, playback.duration * 0.6)}ms` } as CSSProperties;
  return (
    <div className={styles.player} style={pace} onKeyDown={onKeyDown} data-uses-arrows>
      <div className={styles.transport}>
        <Button look="primary" icon={playing ? Pause : Play} title="Space" onClick={toggle}>
          {playing ? "Pause" : "Play"}
        </Button>
        <IconButton
          icon={StepBack}
          label="Previous step"
          title="Previous step (←)"
          aria-keyshortcuts="ArrowLeft"
          onClick={() => goTo(now - 1)}
        />
        <IconButton
          icon={StepForward}
          label="Next step"
          title="Next step (→)"
          aria-keyshortcuts="ArrowRight"
          onClick={() => goTo(now + 1)}
        />
        <div className={styles.phases} role="group" aria-label="Phases">
          {phases.map((each, index) => (
            <button
              key={each}
              type="button"
              aria-current={each === phase ? "step" : undefined}
              disabled={starts[index] < 0}
              onClick={() => goTo(starts[index])}
            >
              {phaseName(each, signature.form)}
            </button>
          ))}
        </div>
        <div className={styles.scrubber}>
          <Slider
            label="Step"
            min={0}
            max={frames.length - 1}
            value={now}
            valueText={position}
            onChange={goTo}
          />
          <span>{position}</span>
          <Select
            aria-label="Speed"
            value={playback.speed}
            options={speeds}
            onChange={playback.setSpeed}
          />
        </div>
      </div>
      <div className={styles.narration} data-failed={frame.kind === "failure" || undefined}>
        <p role="status" aria-live={playing ? "off" : "polite"}>
          {narrate(frame, recording)}
        </p>
        {frame.kind !== "failure" && <p>{reasons[phase]}</p>}
      </div>
      <Stage recording={recording} frames={frames} now={now} />
      <div className={styles.panes}>
        <StepDetail recording={recording} frame={frame} />
        <MethodSource signature={signature} frame={frame} />
        <Answers recording={recording} />
        <Counters recording={recording} frames={frames} now={now} />
      </div>
    </div>
  );
}
