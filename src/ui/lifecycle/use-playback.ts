import { useEffect, useState } from "react";
import { phaseOf, type Frame } from "./frames.ts";

export interface Playback {
  /** The index of the frame on show. */
  now: number;
  playing: boolean;
  speed: number;
  /** How long the frame on show stays, in milliseconds. */
  duration: number;
  goTo(index: number): void;
  toggle(): void;
  setSpeed(speed: number): void;
}

/** Milliseconds. The first step of its kind takes reading, and those like it do not. */
const durations = { novel: 2600, familiar: 800 };

export function usePlayback(frames: Frame[], startAtEnd: boolean): Playback {
  const last = frames.length - 1;
  const [place, setPlace] = useState({ frames, index: startAtEnd ? last : 0 });
  const [wanted, setWanted] = useState(false);
  const [speed, setSpeed] = useState(1);
  const now =
    place.frames === frames ? place.index : matchingIndex(place.frames, place.index, frames);
  const playing = wanted && now < last;
  const novel = frames[now].kind !== frames[now - 1]?.kind;
  const duration = (novel ? durations.novel : durations.familiar) / speed;

  useEffect(() => {
    if (!playing) return undefined;
    const timer = setTimeout(() => setPlace({ frames, index: now + 1 }), duration);
    return () => clearTimeout(timer);
  }, [playing, frames, now, duration]);

  return {
    now,
    playing,
    speed,
    duration,
    setSpeed,
    goTo(index) {
      setWanted(false);
      setPlace({ frames, index: Math.max(0, Math.min(last, index)) });
    },
    toggle() {
      setWanted(!playing);
      // Pressing Play moves at once: on, or from the end back to the start.
      if (!playing) setPlace({ frames, index: now === last ? 0 : now + 1 });
    },
  };
}

/** After a change of settings, the player stays in its phase, or at the end. */
function matchingIndex(old: Frame[], index: number, frames: Frame[]): number {
  if (index === old.length - 1) return frames.length - 1;
  const same = frames.findIndex(({ kind }) => kind === old[index].kind);
  return Math.max(
    0,
    same,
    frames.findIndex((frame) => phaseOf(frame) === phaseOf(old[index])),
  );
}
