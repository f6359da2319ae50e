// Gives each check a new view of the disk, so that it sees every edit.

import { Disk } from "./disk.js";

/** This many different files in a row are a run over a project, and no editor. */
const LONG_RUN = 50;
const LAYOUT_MILLISECONDS = 1000;

export class DiskViews {
  private readonly checked = new Set<string>();
  private latest = new Disk();
  private layoutSince = 0;

  /** In a long run, a look at where the settings and the imports are serves for a second. Content is never reused. */
  viewFor(path: string): Disk {
    if (this.checked.has(path)) this.checked.clear();
    this.checked.add(path);
    const now = performance.now();
    const keepsLayout = this.checked.size > LONG_RUN && now - this.layoutSince < LAYOUT_MILLISECONDS;
    if (!keepsLayout) this.layoutSince = now;
    return (this.latest = new Disk(keepsLayout ? this.latest : undefined));
  }
}
