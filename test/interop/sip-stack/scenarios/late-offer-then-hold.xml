<?xml version="1.0" encoding="UTF-8" ?>
<scenario name="Calls with no offer, then holds">
  <send retrans="500">
    <![CDATA[
      INVITE sip:[service]@[remote_ip]:[remote_port] SIP/2.0
      v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      f: "Doe, Jane" <sip:+15125550100@[local_ip]>;tag=[call_number]
      t: <sip:[service]@[remote_ip]>
      i: [call_id]
      CSeq: 1 INVITE
      m: <sip:sipp@[local_ip]:[local_port]>
      Content-Length: 0
    ]]>
  </send>
  <recv response="100" optional="true" />
  <recv response="180" optional="true" />
  <recv response="200">
    <action><ereg regexp="RTP/AVP 0 8 9 111 101 102" search_in="body" check_it="true" assign_to="offer" /></action>
  </recv>
  <send>
    <![CDATA[
      ACK sip:[service]@[remote_ip]:[remote_port] SIP/2.0
      v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      f: "Doe, Jane" <sip:+15125550100@[local_ip]>;tag=[call_number]
      t: <sip:[service]@[remote_ip]>[peer_tag_param]
      i: [call_id]
      CSeq: 1 ACK
      m: <sip:sipp@[local_ip]:[local_port]>
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [media_ip]
      t=0 0
      m=audio [media_port] RTP/AVP 8
    ]]>
  </send>
  <send retrans="500">
    <![CDATA[
      INVITE sip:[service]@[remote_ip]:[remote_port] SIP/2.0
      v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      f: "Doe, Jane" <sip:+15125550100@[local_ip]>;tag=[call_number]
      t: <sip:[service]@[remote_ip]>[peer_tag_param]
      i: [call_id]
      CSeq: 2 INVITE
      m: <sip:sipp@[local_ip]:[local_port]>
      Content-Type: application/sdp
      Content-Length: [len]

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [media_ip]
      t=0 0
      m=audio [media_port] RTP/AVP 8
      a=sendonly
    ]]>
  </send>
  <recv response="200">
    <action><ereg regexp="a=recvonly" search_in="body" check_it="true" assign_to="answer" /></action>
  </recv>
  <send>
    <![CDATA[
      ACK sip:[service]@[remote_ip]:[remote_port] SIP/2.0
      v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      f: "Doe, Jane" <sip:+15125550100@[local_ip]>;tag=[call_number]
      t: <sip:[service]@[remote_ip]>[peer_tag_param]
      i: [call_id]
      CSeq: 2 ACK
      m: <sip:sipp@[local_ip]:[local_port]>
      Content-Length: 0
    ]]>
  </send>
  <send retrans="500">
    <![CDATA[
      BYE sip:[service]@[remote_ip]:[remote_port] SIP/2.0
      v: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      f: "Doe, Jane" <sip:+15125550100@[local_ip]>;tag=[call_number]
      t: <sip:[service]@[remote_ip]>[peer_tag_param]
      i: [call_id]
      CSeq: 3 BYE
      m: <sip:sipp@[local_ip]:[local_port]>
      Content-Length: 0
    ]]>
  </send>
  <recv response="200" />
  <Reference variables="offer,answer" />
</scenario>
