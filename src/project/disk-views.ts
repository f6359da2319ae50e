// Gives each check a new view of the disk, so that it sees every edit.

import { Disk } from "./disk.js";

export class DiskViews {
  private latest: Disk | undefined;

  /** What earlier checks worked out serves again only if the reads behind it still hold. */
  viewFor(): Disk {
    return (this.latest = new Disk(this.latest));
  }
}
