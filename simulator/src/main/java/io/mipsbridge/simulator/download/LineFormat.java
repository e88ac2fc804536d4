package io.mipsbridge.simulator.download;

/** A download format made of lines of text. Data is stored before its checksum is looked at. */
interface LineFormat {
  void load(String line) throws BadRecord;
}
