package io.mipsbridge.target.helper;

import io.mipsbridge.monitor.CostModel;
import io.mipsbridge.monitor.Features;

/**
 * What using the helper costs, in bytes on the line. The figures are from traces.
 *
 * @param download one plain download, without its data
 * @param call one call, without its payload
 * @param visit checking the area, and saving and restoring registers around some calls
 * @param installation sending the helper, and reading its gate back
 * @param readPerByte reading memory without the helper
 */
record Tariff(int download, int call, int visit, int installation, double readPerByte) {
  static Tariff of(Features features) {
    return features.algorithmics()
        ? new Tariff(200, 900, 1000, 3100, CostModel.DUMP_PER_BYTE)
        : new Tariff(200, 1900, 2000, 6000, 17);
  }
}
