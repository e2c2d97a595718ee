/** Told when a stage of long work starts, and, where it is known, what share of that stage is done. */
export type Progress = (stage: string, done?: number) => void;
