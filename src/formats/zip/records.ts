// The records of PKWARE's APPNOTE that the writer and the reader share.

/** The first four bytes of each record. */
export const SIGNATURES = {
  localHeader: 0x04034b50,
  dataDescriptor: 0x08074b50,
  centralHeader: 0x02014b50,
  endRecord: 0x06054b50,
  endRecord64: 0x06064b50,
  endLocator64: 0x07064b50,
};

export const ZIP64_EXTRA = 1;

export const STORED = 0;
export const DEFLATED = 8;

/** In a 32-bit field this means "see the ZIP64 record". */
export const OVERFLOW = 0xffffffff;
