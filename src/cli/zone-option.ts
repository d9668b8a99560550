import { type Command, InvalidArgumentError } from "commander";
import { isZone, spellZone, unknownZoneMessage } from "../values/time-zone.ts";

export interface ZoneFlags {
  timeZone?: string;
}

export function addZoneOption(command: Command, usual: string): Command {
  const description = `the time zone, such as Europe/Berlin (default: ${usual})`;
  return command.option("--time-zone <ZONE>", description, (zone) => {
    if (isZone(zone)) return spellZone(zone);
    throw new InvalidArgumentError(unknownZoneMessage(zone));
  });
}
