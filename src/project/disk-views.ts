// Gives each check a new view of the disk, so that it sees every edit.

import { Disk } from "./disk.js";

/** This many different files in a row are a run over a project, and no editor. */
const LONG_RUN = 20;

export class DiskViews {
  private readonly checked = new Set<string>();
  private latest: Disk | undefined;

  /** `path` is the file to be checked. Without it a long run is not noticed, and costs more. */
  viewFor(path?: string): Disk {
    if (path === undefined || this.checked.has(path)) this.checked.clear();
    if (path !== undefined) this.checked.add(path);
    return (this.latest = new Disk(this.latest, this.checked.size > LONG_RUN));
  }
}
