package dev.stoker.connect.http;

/** Ends a request with a status of the 400s and a sentence for the client. */
public final class RefusedRequestException extends RuntimeException {
    private final int status;

    public RefusedRequestException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    public int status() {
        return status;
    }

    WebResponse response() {
        return WebResponse.text(status, String.valueOf(getMessage()));
    }
}
