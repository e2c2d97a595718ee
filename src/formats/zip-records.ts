// The records of PKWARE's APPNOTE that the writer and the reader share.

export const LOCAL_HEADER = 0x04034b50;
export const DATA_DESCRIPTOR = 0x08074b50;
export const CENTRAL_HEADER = 0x02014b50;
export const END_RECORD = 0x06054b50;
export const END_RECORD_64 = 0x06064b50;
export const END_LOCATOR_64 = 0x07064b50;
export const ZIP64_EXTRA = 1;

export const STORED = 0;
export const DEFLATED = 8;

/** In a 32-bit field this means "see the ZIP64 record". */
export const OVERFLOW = 0xffffffff;
