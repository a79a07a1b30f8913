<?php

namespace Stoker\Verify;

/** PHP's built-in web server on the copy, at a loopback port, and one visitor with cookies. */
final class Server
{
    private const MOST_BYTES = 2000000;

    private Job $job;
    private RestrictedPhp $php;
    private string $address = '';
    private string $baseUrl = 'http://localhost:8080/';
    private bool $secure    = false;

    /** @var resource|null */
    private $process;

    /** @var array<string, string> */
    private array $cookies = [];

    public function __construct(Job $job, RestrictedPhp $php)
    {
        $this->job = $job;
        $this->php = $php;
    }

    /**
     * Later requests seem to come to the project's own address. They still go to the loopback port.
     *
     * @param array<string, string> $settings each as JSON
     */
    public function actAs(array $settings): void
    {
        $baseUrl = (string) json_decode($settings['App.baseURL'] ?? '""');
        if (parse_url($baseUrl, PHP_URL_HOST)) {
            $this->baseUrl = rtrim($baseUrl, '/ ') . '/';
        }
        $this->secure = stripos($baseUrl, 'https:') === 0 || ($settings['App.forceGlobalSecureRequests'] ?? '') === 'true';
    }

    /**
     * @param list<string> $headers
     *
     * @return array<string, mixed> the answer, with what the Recorder saw
     */
    public function request(string $method, string $path, string $form, array $headers = []): array
    {
        $socket = $this->connect();
        $lines  = array_merge([
            "{$method} {$path} HTTP/1.0",
            'Host: ' . explode('/', $this->baseUrl)[2],
            'User-Agent: Mozilla/5.0 (Stoker)',
            'Accept: text/html,*/*',
            'Content-Length: ' . strlen($form),
        ], $headers);
        if ($method !== 'GET') {
            $lines[] = 'Content-Type: application/' . (preg_match('/^[{[]/', $form) ? 'json' : 'x-www-form-urlencoded');
        }
        if ($this->cookies !== []) {
            $lines[] = 'Cookie: ' . implode('; ', $this->cookies);
        }
        if ($this->secure) {
            $lines[] = 'X-Stoker-Secure: 1';
        }
        fwrite($socket, implode("\r\n", $lines) . "\r\n\r\n" . $form);
        $text   = $this->receive($socket);
        $answer = $this->job->takeReport() + $this->parse($text ?? '') + ['path' => '', 'line' => 0, 'excuse' => '', 'queries' => 0, 'database' => false];
        if ($answer['status'] === 0) {
            $this->stop();
            $answer['failure'] ??= Job::failure($text === null ? 'It gave no answer in ' . RestrictedPhp::SECONDS . ' seconds' : 'PHP ended with no answer');
        }

        return $answer;
    }

    public function stop(): void
    {
        if ($this->process !== null) {
            RestrictedPhp::end($this->process);
            $this->process = null;
        }
    }

    /** @return resource */
    private function connect()
    {
        if ($this->process === null) {
            $free          = stream_socket_server('tcp://127.0.0.1:0');
            $this->address = stream_socket_get_name($free, false);
            fclose($free);
            $this->process = $this->php->start(['-S', $this->address, __DIR__ . '/entry.php'], 'server.txt');
        }

        for ($end = time() + RestrictedPhp::SECONDS; time() < $end && proc_get_status($this->process)['running']; usleep(10000)) {
            $this->job->stopIfCancelled();
            $socket = @stream_socket_client('tcp://' . $this->address);
            if ($socket !== false) {
                return $socket;
            }
        }

        throw new \RuntimeException('PHP\'s web server did not start: ' . file_get_contents($this->job->folder . '/server.txt'));
    }

    /**
     * @param resource $socket
     *
     * @return string|null null when the time is over
     */
    private function receive($socket): ?string
    {
        stream_set_timeout($socket, 0, 200000);
        $text = '';

        for ($end = time() + RestrictedPhp::SECONDS; ! feof($socket);) {
            $this->job->stopIfCancelled();
            if (time() > $end) {
                return null;
            }
            $part = (string) fread($socket, 65536);
            $text .= strlen($text) < self::MOST_BYTES ? $part : '';
        }

        return $text;
    }

    /** @return array{status: int, location: string, body: string} */
    private function parse(string $text): array
    {
        [$head, $body] = explode("\r\n\r\n", $text, 2) + ['', ''];
        preg_match_all('/^Set-Cookie: *(([^=\r]+)=[^;\r]*)/mi', $head, $cookies);
        $this->cookies = array_merge($this->cookies, array_combine($cookies[2], $cookies[1]));
        $location      = preg_match('/^(?:Location:|Refresh: *0; *url=) *([^\r]*)/mi', $head, $found) ? $found[1] : '';
        $site          = preg_quote(rtrim(explode('://', $this->baseUrl)[1], '/'), '#');

        return [
            'status'   => (int) substr($head, 9, 3),
            'location' => $location === '' ? '' : preg_replace("#^(?:https?://{$site}(?=/|$)|(?=/))(?:/index\\.php)?/?#", '/', $location),
            'body'     => str_replace($this->job->root, '', $body),
        ];
    }
}
