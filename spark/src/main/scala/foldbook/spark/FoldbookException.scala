package foldbook.spark

/** A failure whose message is written for the user. */
final class FoldbookException(message: String) extends RuntimeException(message)
