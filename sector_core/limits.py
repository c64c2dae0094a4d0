"""The largest inputs accepted. Each is checked before the memory it guards is allocated."""

MAX_FILE_BYTES = 500 * 10**6  # as given, and again after decompression
MAX_SEQUENCES = 1_000_000
MAX_SITES = 1_200  # analysed sites, after the gap filter
MIN_SEQUENCES = 10  # to analyse; any number can be read and inspected
MIN_SITES = 3
