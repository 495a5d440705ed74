package org.relievo.viewer.internal.cli;

/** A command-line flag that is not a setting. Its placeholder is empty if it takes no value. */
record Flag(String name, String placeholder, String help) {
  static final Flag OUTPUT = new Flag("--output OUT", "");
  static final Flag VIEW =
      new Flag(
          "--view FILE.json",
          "Starts from a saved view, or from a PNG that Relievo wrote. Other flags adjust the view, and inputs replace its inputs.");
  static final Flag ALLOW_REMOTE =
      new Flag(
          "--allow-remote",
          "Lets a view contact the servers that it names. An address given as an INPUT needs no flag.");
  static final Flag SAVE_VIEW =
      new Flag("--save-view FILE.json", "Saves the inputs and settings as a view.");
  static final Flag STRICT = new Flag("--strict", "Treats warnings as errors.");
  static final Flag DEBUG = new Flag("--debug", "Prints a stack trace with an error.");
  static final Flag HELP = new Flag("--help", "Prints this help.");

  /** Takes the name and any placeholder as help shows them, such as {@code --every N}. */
  Flag(String usage, String help) {
    this(usage.split(" ", 2)[0], usage.contains(" ") ? usage.split(" ", 2)[1] : "", help);
  }

  Flag withHelp(String text) {
    return new Flag(name, placeholder, text);
  }
}
